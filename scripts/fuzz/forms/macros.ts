import { takesValues, tupleCall } from "./calls";
import { tupleOfData } from "./data";
import { expression } from "./expressions";
import {
  declaring,
  deeper,
  freshNames,
  hiding,
  inFunction,
  variableOf,
  variableThat,
  type Scope,
  type Variable,
} from "./scope";
import { body } from "./statements";
import { count, staticElement, staticValue } from "./statics";

type Kind = Variable["kind"];

interface Source {
  code: string;
  /** What the callback gets. */
  gives: Kind[];
}

/** A tuple of known length. */
export function tuple(scope: Scope): Source {
  const { choices } = scope;
  const of = (code: string, element: Kind = "value"): Source => ({
    code,
    gives: [element, "index"],
  });
  const items = (make: (scope: Scope) => string): string =>
    choices.several(0, 3, () => make(deeper(scope))).join(", ");
  const variable = variableOf(scope, "tuple");
  const ofData = tupleOfData(scope);
  const call = scope.fuel > 0 && tupleCall(deeper(scope));
  return choices.form("tuple", {
    literal: () => of(`[${items(expression)}]`),
    variable: variable && (() => of(variable())),
    "variable again": variable && (() => of(variable())),
    static: () => of(`[${items(staticElement)}]`, "static"),
    frozen: () => of(`Object.freeze([${items(staticElement)}])`, "static"),
    spread: variable && (() => of(`[${expression(deeper(scope))}, ...${variable()}]`)),
    macro: scope.fuel > 0 && (() => of(arrayMacro(deeper(scope)))),
    data: ofData && (() => of(ofData())),
    "inline call": call && (() => of(call())),
  });
}

function source(scope: Scope): Source {
  return scope.choices.form<Source>("source", {
    count: () => ({ code: count(scope), gives: ["index"] }),
    tuple: () => tuple(scope),
    "tuple again": () => tuple(scope),
    range: () => ({
      code: `${scope.choices.pick(["1", "-1"])}, ${count(scope)}`,
      gives: ["index"],
    }),
  });
}

function callback(outer: Scope, gives: Kind[]): string {
  const { choices } = outer;
  const names = freshNames(outer, gives.length + 1);
  const scope = inFunction(deeper(outer));
  const taking = (kinds: Kind[]): Scope =>
    declaring(scope, ...kinds.map((kind, i) => ({ name: names[i], kind })));
  const list = (length: number = gives.length): string => names.slice(0, length).join(", ");
  const inner = taking(gives);
  const dynamic = taking(gives.map(() => "value"));
  const firstIs = (kind: Kind): Scope => taking([kind, ...gives.slice(1)]);
  const others = names
    .slice(1, gives.length)
    .map((name) => `, ${name}`)
    .join("");
  const flat = (): string => `(${list()}) => ${expression(inner)}`;
  if (choices.below(2) === 0) return flat();
  return choices.form("callback", {
    "only a return": () => `(${list()}) => { return ${expression(inner)}; }`,
    block: () => `(${list()}) => { ${body(inner, names)} }`,
    var: () => `(${list()}) => { log(typeof v); var v = ${expression(inner)}; return v; }`,
    "fewer parameters": () =>
      `(${list(gives.length - 1)}) => ${expression(taking(gives.slice(0, -1)))}`,
    "more parameters": () =>
      `(${list(names.length)}) => ${expression(taking([...gives, "value"]))}`,
    "assigned parameter": () =>
      `(${list()}) => (${names[0]} = [${names[0]}], ${expression(firstIs("mutable"))})`,
    default: () =>
      `(${names[0]} = ${expression(hiding(scope, names))}${others}) => ${expression(firstIs("value"))}`,
    rest: () => `(...${names[0]}) => [${names[0]}, ${expression(taking(["value"]))}]`,
    "function expression": () => `function (${list()}) { return ${expression(inner)}; }`,
    this: () => `function (${list()}) { return [typeof this, ${expression(inner)}]; }`,
    arguments: () => `function (${list()}) { return [arguments.length, ${expression(dynamic)}]; }`,
    "own name": () => `function self(${list()}) { return [self.length, ${expression(dynamic)}]; }`,
    generator: () => `function* (${list()}) { yield ${names[0]}; }`,
    "inline function": variableThat(outer, takesValues),
    typleInline: () => `typleInline(${flat()})`,
    variable: () => "bump",
    member: () => "box.run",
    call: () => `(log("callback"), (${list()}) => ${expression(dynamic)})`,
  });
}

export function arrayMacro(scope: Scope): string {
  const { code, gives } = source(scope);
  const names = freshNames(scope, gives.length);
  const inner = declaring(
    inFunction(deeper(scope)),
    ...gives.map((kind, i) => ({ name: names[i], kind })),
  );
  const items = (): string =>
    `[${scope.choices.several(0, 2, () => expression(inner)).join(", ")}]`;
  const flatMap = (result: string): string =>
    `typleFlatMap(${code}, (${names.join(", ")}) => ${result})`;
  const test = (): string => `typleConst(${staticValue(inner)})`;
  if (scope.choices.below(2) === 0) return `typleFor(${code}, ${callback(scope, gives)})`;
  return scope.choices.form("array", {
    typleFlatMap: () => flatMap(items()),
    filter: () => flatMap(`${test()} ? ${items()} : ${items()}`),
    "filter in a block": () => flatMap(`{ if (${test()}) return []; log(0); return ${items()}; }`),
    destructuring: () =>
      `typleFor([[1, ${expression(deeper(scope))}]], ([one, two], n) => [two, one, n])`,
    async: () =>
      `typleFor(typleFor(${count(scope)}, async (n) => log(n, await n)), (p) => typeof p)`,
  });
}

export function fold(scope: Scope): string {
  const { code, gives } = source(scope);
  const init = expression(deeper(scope));
  if (scope.choices.below(2) === 1)
    return `typleFold(${code}, ${init}, ${callback(scope, ["value", ...gives])})`;
  const [acc, ...names] = freshNames(scope, gives.length + 1);
  const inner = declaring(
    hiding(inFunction(deeper(scope)), [acc]),
    ...gives.map((kind, i) => ({ name: names[i], kind })),
  );
  const operands = [acc, expression(inner)];
  const chain = (scope.choices.chance(3) ? operands.reverse() : operands).join(
    scope.choices.pick([" + ", " && ", " || "]),
  );
  return `typleFold(${code}, ${init}, (${[acc, ...names].join(", ")}) => ${chain})`;
}

export function impl(scope: Scope): string {
  const member = (): string =>
    scope.choices.pick([
      "box",
      `(log(${expression(deeper(scope))}), box)`,
      'typleImpl([box], ["run"])',
    ]);
  const members = scope.choices.chance(3)
    ? "boxes"
    : `[${scope.choices.several(0, 3, member).join(", ")}]`;
  return `typleImpl(${members}, ["run"]).run(${expression(deeper(scope))})`;
}
