// Annotations that are true. A minifier acts on one that expansion has made false by moving it.
import { expression } from "./expressions";
import { variableOf, type Scope } from "./scope";
import { count, staticValue } from "./statics";

const PURE = "/*#__PURE__*/";
const NO_SIDE_EFFECTS = "/*#__NO_SIDE_EFFECTS__*/";

/** The body of a function of `v` that has no effect. */
function pureBody(scope: Scope): string {
  return scope.choices.text("pure body", {
    parameter: "v",
    call: "pure(v)",
    "annotated call": `${PURE} pure(v)`,
    "read twice": "[v, pure(v)]",
    variable: `[v, ${variableOf(scope, "mutable", "value")?.() ?? 0}]`,
    statements: "{ const own = pure(v); if (own) return [own]; return pure(0); }",
  });
}

/** An annotated call, whose arguments may have effects, and whose result may be unused or lead to more. */
export function annotated(scope: Scope): string {
  const { choices } = scope;
  const e = (): string => expression(scope);
  const f = (): string => `(v) => ${pureBody(scope)}`;
  const giving = (value: string): string =>
    choices.form("annotated value", {
      call: () => `(${PURE} pure(${value}))`,
      branch: () => `(typleConst(${staticValue(scope)}) ? ${PURE} pure(${value}) : ${value})`,
      "result of a callback": () => `typleFold(1, 0, () => ${PURE} pure(${value}))`,
      "result of an inline function": () => `typleInline((v) => ${PURE} pure(v))(${value})`,
      "inline call": () => `(${PURE} typleInline((v) => pure(v))(${value}))`,
      "macro call": () => `(${PURE} typleFold(2, ${value}, (v) => pure(v)))`,
      "quiet callback": () => `typleFold(1, ${value}, ${NO_SIDE_EFFECTS} (v) => v)`,
    });
  const code = choices.form("annotation", {
    call: () => `(${PURE} pure(${e()}))`,
    typleFor: () => `(${PURE} typleFor([${e()}, ${e()}], ${f()}))`,
    "typleFor of a count": () =>
      `(${PURE} typleFor((${count(scope)}), ${choices.chance(2) ? "pure" : f()}))`,
    "callback with an effect": () => `(${PURE} typleFor([${e()}], (log("callback"), pure)))`,
    typleFold: () => `(${PURE} typleFold(${count(scope)}, ${e()}, ${f()}))`,
    typleFlatMap: () => `(${PURE} typleFlatMap([${e()}], (v) => [v, pure(v)]))`,
    "inline call": () => `(${PURE} typleInline(${f()})(${e()}, ${e()}))`,
    "quiet inline function": () => `typleInline(${NO_SIDE_EFFECTS} ${f()})(${e()})`,
    // With a result, as esbuild drops the `return` of nothing from an async generator, and its tick too.
    "function from a quiet one": () =>
      `(() => { const make = typleInline(${NO_SIDE_EFFECTS} () => (v) => log(v)); const made = ${choices.pick(["", PURE])} make(); made(1); return 0; })()`,
    "then called": () => `${giving("bump")}(${e()})`,
    "then a method": () => `${giving("box")}.run(${e()})`,
    "then a getter": () => `${giving("box")}.tick`,
    "then constructed": () => `new (${giving("box.Class")})(${e()}).first`,
    "called in a copy": () => `typleFor([${giving("bump")}], (go) => go(1))`,
  });
  return choices.chance(2) ? `(${code}, 0)` : code;
}
