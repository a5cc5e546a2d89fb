import { annotated } from "./annotations";
import { inlineCall } from "./calls";
import { change } from "./changes";
import { counterUse } from "./counters";
import { dataUse } from "./data";
import { arrayMacro, fold, impl } from "./macros";
import { position } from "./positions";
import {
  declaring,
  deeper,
  freshNames,
  inFunction,
  variableOf,
  variableThat,
  type Scope,
} from "./scope";
import { staticValue } from "./statics";

const COMMENTS = ["// a comment\n", "/* a comment */ ", "/* two\nlines */ "];

/** Any value but a function, whose text expansion changes. */
export function expression(scope: Scope): string {
  const { choices } = scope;
  const focused = choices.chance(2) && inFocus(scope);
  if (focused) return focused();
  if (scope.fuel <= 0) return leaf(scope);
  const inner = (): string => expression(deeper(scope));
  if (choices.chance(scope.focus === "macros" ? 3 : 8)) return macro(scope);
  if (choices.chance(3)) return position(deeper(scope));
  return choices.form("expression", {
    leaf: () => leaf(scope),
    variable: variableOf(scope, "value", "mutable", "index", "static"),
    operator: () =>
      `(${inner()} ${choices.pick(["+", "*", "===", "<", "&&", "||", "??", ","])} ${inner()})`,
    composite: () => composite(deeper(scope)),
    effect: () => effect(deeper(scope)),
    closure: () => closure(deeper(scope)),
    comment: () => `(${choices.pick(COMMENTS)}${inner()})`,
    "inline call": () => inlineCall(deeper(scope)),
    data: dataUse(deeper(scope)),
    counter: counterUse(deeper(scope)),
  });
}

function inFocus(outer: Scope): (() => string) | false | undefined {
  const scope = deeper(outer);
  if (outer.fuel < 0) return undefined;
  switch (scope.focus) {
    case "macros":
      return undefined;
    case "inline":
      return () => inlineCall(scope);
    case "tables":
      return dataUse(scope);
    case "changes":
    case "locals":
      return scope.choices.chance(3) ? change(scope) : dataUse(scope);
    case "counters":
      return counterUse(scope);
    case "annotations":
      return () => annotated(scope);
  }
}

function leaf(scope: Scope): string {
  const array = variableOf(scope, "tuple", "array");
  const index = variableOf(scope, "index") ?? (() => "0");
  return scope.choices.form("leaf", {
    number: () => String(scope.choices.below(5)),
    variable: variableOf(scope, "value", "mutable"),
    parameter: variableOf(scope, "value"),
    static: () => staticValue({ ...scope, fuel: 1 }),
    element: array && (() => `${array()}[${index()}]`),
    getter: () => "box.tick",
    valueOf: () => "sly",
    coin: () => "coin()",
    counter: variableOf(scope, "counter"),
  });
}

function composite(scope: Scope): string {
  const inner = (): string => expression(scope);
  const name = variableOf(scope, "value", "index", "static");
  return scope.choices.form("composite", {
    array: () => `[${inner()}, ${inner()}]`,
    conditional: () => `(${inner()} ? ${inner()} : ${inner()})`,
    object: () => `({ first: ${inner()}, [${inner()}]: ${inner()} })`,
    shorthand: name && (() => `({ ${name()} })`),
    template: () => `\`\${${inner()}}-\${${inner()}}\``,
    unary: () => `(${scope.choices.pick(["-", "!", "typeof "])}${inner()})`,
    "optional chain": () => `(${inner()})?.[${inner()}]?.length`,
    "untaken call": () => `box.missing?.(${inner()})`,
    "static key": () => `typeof box.items[${staticValue(scope)}]`,
  });
}

function effect(scope: Scope): string {
  const { choices } = scope;
  const inner = (): string => expression(scope);
  const mutable = variableOf(scope, "mutable");
  const writable = variableThat(scope, (variable) => variable.writable);
  return choices.form("effect", {
    log: () => `log(${inner()})`,
    "hidden write": () => `bump(${inner()})`,
    method: () => `box.run(${inner()}, ${inner()})`,
    assignment: mutable && (() => `(${mutable()} ${choices.pick(["=", "+=", "||="])} ${inner()})`),
    update: mutable && (() => `${mutable()}++`),
    "element write":
      writable && (() => `(${writable()}[${choices.below(2)}] = \`\${${inner()}}\`)`),
    "tagged template": () => `tag\`a\${${inner()}}b\``,
    await: scope.canAwait && (() => `(await ${inner()})`),
    yield: scope.canYield && (() => `(yield ${inner()})`),
  });
}

function closure(scope: Scope): string {
  const [name] = freshNames(scope, 1);
  const outer = inFunction(scope);
  const own = declaring(outer, { name, kind: "value" });
  const without = { ...own, variables: own.variables.slice(0, -1) };
  return scope.choices.form("closure", {
    later: () => `later.push(() => ${expression(outer)})`,
    shadowing: () => `((${name}) => ${expression(own)})(${expression(scope)})`,
    "default parameter": () => `((${name} = ${expression(without)}) => ${expression(own)})()`,
    "class field": () => `new (class { field = ${expression(outer)}; })().field`,
    getter: () => `({ get it() { return ${expression(outer)}; } }).it`,
  });
}

export function macro(outer: Scope): string {
  if (outer.choices.below(2) === 0)
    return outer.choices.chance(2) ? fold(outer) : arrayMacro(outer);
  const scope = deeper(outer);
  const inner = (): string => expression(scope);
  const test = (): string => `typleConst(${staticValue(scope)})`;
  return scope.choices.form("macro", {
    "spread in an array": () => `[${inner()}, ...${arrayMacro(scope)}, ${inner()}]`,
    "spread in a call": () => `box.run(...${arrayMacro(scope)})`,
    "typleConst value": test,
    "typleConst ?:": () => `(${test()} ? ${inner()} : ${inner()})`,
    "typleConst && ||": () => `(${test()} ${scope.choices.pick(["&&", "||", "??"])} ${inner()})`,
    typleImpl: () => impl(scope),
    "element called": () => `typleFor(fns, (f) => f(${expression(inFunction(scope))}))`,
    "branch called": () => `(${test()} ? box.run : fns[0])(${inner()})`,
    pipe: () => `typleFold(fns, ${inner()}, (acc, f) => f(acc))`,
    "no name": () =>
      scope.choices.pick([
        `nameOf(({ f: ${test()} ? () => 1 : class {} }).f)`,
        "typleFor([() => 1], (f) => nameOf(f))",
      ]),
  });
}
