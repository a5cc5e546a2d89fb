import { tupleFunction } from "./dispatch";
import { expression, macro } from "./expressions";
import { arrayMacro, tuple } from "./macros";
import {
  declaring,
  deeper,
  freshNames,
  hiding,
  inFunction,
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
  const names = freshNames(outer, outer.choices.below(3), taken);
  let scope = hiding(outer, names);
  const lines = names.map((name) => {
    const [code, variable] = declaration(scope, name);
    scope = declaring(scope, variable);
    return code;
  });
  lines.push(
    ...scope.choices.several(last ? 0 : 1, 2, () => statement(scope)),
    last?.(scope) ?? "",
  );
  return lines.join("\n");
}

function declaration(scope: Scope, name: string): [string, Variable] {
  const inner = deeper(scope);
  const declare = (
    keyword: string,
    init: string,
    kind: Variable["kind"],
    writable?: boolean,
  ): [string, Variable] => [`${keyword} ${name} = ${init};`, { name, kind, writable }];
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
  if (choices.chance(5)) return choices.chance(2) ? forOf(inner) : tupleFunction(inner);
  return choices.form("statement", {
    log: () => `log(${expression(scope)});`,
    macro: () => `log(${macro(inner)});`,
    "unused result": () => `${macro(inner)};`,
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

function labelled(scope: Scope, head: string): string {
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
