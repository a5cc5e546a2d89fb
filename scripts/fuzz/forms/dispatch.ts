import { declaring, freshNames, hiding, inFunction, type Scope } from "./scope";
import { body, statements } from "./statements";

const OPTIONS = [
  "{ unroll: 2 }",
  "{ max: 2 }",
  "{ min: 1, unroll: 2 }",
  "{ min: 2, max: 2 }",
  "{ unroll: 0 }",
  "{ min: 1, max: 3, unroll: 1 }",
  "{ min: 3, unroll: 1 }",
];

/** A function with a `typle` statement, and calls of it with tuples of several lengths. */
export function tupleFunction(outer: Scope): string {
  const { choices } = outer;
  const [t, u] = freshNames(outer, 2);
  const scope = hiding(inFunction(outer), [t, u, "o.all"]);
  const typle = (...tuples: string[]): string =>
    `typle(${tuples.join(", ")}, ${choices.pick(OPTIONS)});`;
  const knowing = (...names: string[]): Scope =>
    declaring(scope, ...names.map((name) => ({ name, kind: "tuple" as const })));
  const rest = (inner: Scope): string => body(inner, [t, u]);
  const withLocal = declaring(knowing(t), { name: u, kind: "mutable" });

  const f = choices.form("typle", {
    parameter: () => `(${t}) => { ${typle(t)} ${rest(knowing(t))} }`,
    "two tuples": () => `function (${t}, ${u}) { ${typle(t, u)} ${rest(knowing(t, u))} }`,
    "two statements": () => `(${t}, ${u}) => { ${typle(t)} ${typle(u)} ${rest(knowing(t, u))} }`,
    "rest parameter": () => `(all) => ((...${t}) => { ${typle(t)} ${rest(knowing(t))} })(...all)`,
    "assigned above": () => `(${t}) => { ${t} = [...${t}]; ${typle(t)} ${rest(knowing(t))} }`,
    "local variable": () => `(${t}) => { let ${u} = bump(0); ${typle(t)} ${rest(withLocal)} }`,
    "captured variable": () =>
      `(${t}) => { let ${u} = 0; later.push(() => ${u}); ${typle(t)} ${rest(withLocal)} }`,
    "property path": () =>
      `(all) => { const o = { all }; ${typle("o.all")} ${rest(knowing("o.all"))} }`,
    this: () =>
      `(all) => ({ all, run() { ${typle("this.all")} return typleFor(this.all, (x, n) => [x, n, bump(this.all.length)]); } }).run()`,
    "in a loop": () =>
      `(${t}) => { for (const n of [1, 2]) { ${typle(t)} ${statements({ ...knowing(t), jumps: ["break;", "continue;"] }, [t])} } }`,
    async:
      outer.canAwait &&
      (() => `async (${t}) => { ${typle(t)} ${rest({ ...knowing(t), canAwait: true })} }`),
    generator: () =>
      `(all) => [...(function* (${t}) { ${typle(t)} ${rest({ ...knowing(t), canYield: true })} })(all)]`,
  });
  const call = `log(${outer.canAwait ? "await " : ""}f(sample, sample.slice(${choices.chance(4) ? 1 : 0})))`;
  return `{ const f = ${f};\nfor (const sample of samples()) try { ${call}; } catch (error) { log(error instanceof RangeError ? error.message : error?.name); } }`;
}
