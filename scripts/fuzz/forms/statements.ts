import { inlineCall } from "./calls";
import { carried } from "./carried";
import { change, changeAndRead } from "./changes";
import { control } from "./control";
import { counterDeclaration, countedOffsets } from "./counters";
import { dataDeclaration, everyLeaf } from "./data";
import { tupleFunction } from "./dispatch";
import { expression, macro } from "./expressions";
import { functionDeclaration, hoistedFunction } from "./functions";
import { arrayMacro, tuple } from "./macros";
import { destructuring } from "./patterns";
import {
  declaring,
  deeper,
  freshNames,
  hiding,
  inFunction,
  type Declaration,
  type Scope,
  type Variable,
} from "./scope";
import { count, staticValue } from "./statics";

/** The statements of a function, whose parameters are `taken`. */
export function body(scope: Scope, taken: readonly string[] = []): string {
  return statements(
    scope,
    taken,
    (inner) => `return ${inner.choices.chance(2) ? macro(inner) : expression(inner)};`,
  );
}

export function statements(
  outer: Scope,
  taken: readonly string[] = [],
  last?: (scope: Scope) => string,
): string {
  const { choices, fuel } = outer;
  const names = freshNames(outer, choices.below(fuel > 0 ? 3 : 2), taken);
  const hoisted = fuel > 0 && choices.chance(8) ? freshNames(outer, 1, [...taken, ...names]) : [];
  let scope = hiding(outer, [...names, ...hoisted]);
  const declare = (name: string, [code, type]: Declaration): string => {
    scope = declaring(scope, { ...type, name });
    return code;
  };
  const lines = names.map((name) => declare(name, declaration(scope, name)));
  const functions = hoisted.map((name) => declare(name, hoistedFunction(deeper(scope), name)));
  lines.push(...choices.several(last ? 0 : 1, fuel > 2 ? 3 : 2, () => statement(scope)));
  lines.push(...lastLook(scope, names), last?.(scope) ?? "");
  return (choices.chance(2) ? [...functions, ...lines] : [...lines, ...functions]).join("\n");
}

/** Logs what has become of the counters and the data among `names`. */
export function lastLook({ variables }: Scope, names: readonly string[]): string[] {
  return variables.flatMap(({ name, kind, data }) => {
    if (!names.includes(name)) return [];
    if (kind === "counter") return `log(typleFor(1, () => ${name} + 1));`;
    return data?.life === "changing" || data?.life === "local"
      ? `log(${everyLeaf(name, data.shape)});`
      : [];
  });
}

export function declaration(scope: Scope, name: string): Declaration {
  const { choices, focus } = scope;
  const isFocused = !choices.chance(3);
  if (isFocused && focus === "counters" && !choices.chance(4))
    return counterDeclaration(scope, name);
  if (isFocused && /tables|changes|locals/.test(focus) && !choices.chance(4))
    return dataDeclaration(scope, name);
  if (isFocused && focus !== "macros" && scope.fuel > 0)
    return functionDeclaration(deeper(scope), name);
  const inner = deeper(scope);
  const declare = (
    keyword: string,
    init: string,
    kind: Variable["kind"],
    writable?: boolean,
  ): Declaration => [`${keyword} ${name} = ${init};`, { kind, writable }];
  const pair = (make: (scope: Scope) => string): string => `[${make(inner)}, ${make(inner)}]`;
  return scope.choices.form("declaration", {
    const: () => declare("const", expression(inner), "value"),
    let: () => declare("let", expression(inner), "mutable"),
    static: () => declare("const", staticValue(inner), "static"),
    tuple: () => declare("const", tuple(inner).code, "tuple"),
    "macro's array": () => declare("const", arrayMacro(inner), "tuple"),
    "written array": () => declare("const", pair(expression), "tuple", true),
    "escaping array": () =>
      declare("const", `${pair(staticValue)}; watched.push(${name})`, "tuple"),
    "typleConst array": () => declare("const", `typleConst(${pair(expression)})`, "tuple"),
    counter: () => counterDeclaration(scope, name),
    data: () => dataDeclaration(scope, name),
    function: scope.fuel > 0 && (() => functionDeclaration(inner, name)),
  });
}

function statement(scope: Scope): string {
  const { choices } = scope;
  if (scope.fuel <= 0) return `log(${expression(scope)});`;
  const inner = deeper(scope);
  const jump = (): string =>
    choices.pick([
      ...scope.jumps,
      ...(scope.canReturn ? [`return ${expression(inner)};`] : ["log(0);"]),
    ]);
  if (choices.chance(scope.focus === "counters" ? 2 : 4)) return control(inner);
  if (scope.focus === "changes" && choices.chance(2)) return changeAndRead(inner);
  if (scope.focus === "tables" && choices.chance(2)) return destructuring(inner);
  if (scope.focus === "locals" && choices.chance(4)) return carried(inner);
  const written = change(inner);
  if (choices.chance(scope.focus === "macros" ? 5 : 12))
    return choices.chance(2) ? forOf(inner) : tupleFunction(inner);
  return choices.form("statement", {
    log: () => `log(${expression(scope)});`,
    macro: () => `log(${macro(inner)});`,
    "unused result": () => `${macro(inner)};`,
    "unused value": () => `(${expression(scope)});`,
    "unused call": () => `${inlineCall(inner)};`,
    change: written && (() => `${written()};`),
    destructuring: () => destructuring(inner),
    offsets: () => countedOffsets(inner),
    carried: () => carried(inner),
    "counted loop": () => countedLoop(inner),
    "ordinary loop": () => `for (let n = 0; n < 2; n++) ${loopBody(inner, "")}`,
    jump: () => `if (${expression(inner)}) ${jump()}`,
    "static jump": () => `if (typleConst(${staticValue(inner)})) ${jump()}`,
    if: () =>
      `if (typleConst(${staticValue(inner)})) { ${statements(inner)} } else { var w = log(typeof w); }`,
    switch: () => switchOn(inner),
    finally: () => `try { ${statements(inner)} } finally { log("finally"); }`,
    throw: () =>
      `try { throw ${macro(inner)}; } catch (error) { log(error instanceof Error ? error.name : error); }`,
    generator: () =>
      `log([...(function* () { ${body(inFunction(inner, { canYield: true }))} })()]);`,
  });
}

export function loopBody(scope: Scope, label: string): string {
  const own = label ? [`break ${label};`, `continue ${label};`] : [];
  const inner = { ...scope, jumps: ["break;", "continue;", ...own, ...scope.jumps] };
  return scope.choices.chance(2) ? `{ ${statements(inner)} }` : `log(${expression(inner)});`;
}

export function labelled(scope: Scope, head: string): string {
  const label = scope.choices.chance(2) ? `outer${scope.fuel}` : "";
  return `${label && `${label}: `}${head} ${loopBody(scope, label)}`;
}

function forOf(outer: Scope): string {
  const [name, index] = freshNames(outer, 2);
  const scope = hiding(outer, [name, index]);
  const { code, gives } = tuple(scope);
  const element: Variable = { name, kind: gives[0] };
  const key: Variable = { name: index, kind: "index" };
  const loop = (head: string, view: string, ...variables: Variable[]): string =>
    labelled(declaring(scope, ...variables), `for (${head} of typleConst(${code}${view}))`);
  return scope.choices.form("for...of", {
    values: () => loop(`const ${name}`, "", element),
    let: () => loop(`let ${name}`, "", { name, kind: "mutable" }),
    keys: () => loop(`const ${index}`, ".keys()", key),
    entries: () => loop(`const [${index}, ${name}]`, ".entries()", key, element),
    "whole entries": () => loop(`const ${name}`, ".entries()", { name, kind: "value" }),
    assigning: () => loop("m", ""),
  });
}

function countedLoop(outer: Scope): string {
  const [name] = freshNames(outer, 1);
  const scope = hiding(outer, [name]);
  const head = scope.choices.form("counted loop", {
    up: () => `typleConst(0); ${name} < ${count(scope)}; ${name}++`,
    down: () => `typleConst(${count(scope)}); ${name} >= 0; ${name} -= 2`,
    "two variables": () =>
      `typleConst(0), end = ${count(scope)} + 1; ${name} < end; ${name}++, end--`,
    doubling: () => `typleConst(1); ${name} <= ${count(scope)}; ${name} = ${name} * 2`,
  });
  return labelled(declaring(scope, { name, kind: "index" }), `for (let ${name} = ${head})`);
}

function switchOn(scope: Scope): string {
  const inner = { ...scope, jumps: ["break;", ...scope.jumps] };
  const cases = ["case 1", "default", "case 2", "case 0"].filter(() => !scope.choices.chance(3));
  const clause = (head: string): string =>
    `${head}: { ${statements(inner)} } ${scope.choices.pick(["break;", ""])}`;
  return `switch (typleConst(${count(scope)})) { ${cases.map(clause).join("\n")} }`;
}
