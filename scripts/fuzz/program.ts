import fc from "fast-check";
import { Choices } from "./choices";
import { body } from "./statements";

/** What every program can use. Most of it changes the tuples behind the back of the code. */
const PRELUDE = `let m = 1;
const later = [], shared = [1, 2, 3], watched = [shared], sites = new Set();
const bump = (v, ...more) => (m++, watched.forEach((w) => w.length && (w[w.length - 1] = w[0] = m)), log(v, ...more));
const box = { items: shared, get tick() { return bump(m); }, run(...args) { return log(args.length, this === box, ...args); } };
const sly = { toString: () => bump(7) }, fns = [box.run, bump], boxes = [box, box];
const tag = (strings, v) => log(v, sites.add(strings).size);
const samples = () => [[], [4], [5, "6"], new Int8Array([7, 8]), [1, 2, 3]].map((s) => (watched[1] = s, s));`;

export interface Program {
  code: string;
  choices: Choices;
}

function write(numbers: number[]): Program {
  const choices = new Choices(numbers);
  const variables = [
    { name: "m", kind: "mutable" },
    { name: "shared", kind: "tuple", writable: true },
  ] as const;
  const code = `import { typle, typleConst, typleFlatMap, typleFold, typleFor, typleImpl } from "typle.macro";
export default async function main(log) {
${PRELUDE}
const result = await (async () => {
${body({ choices, variables, fuel: 3, canAwait: true, canReturn: true, jumps: [] })}
})();
return [result, m, shared, later.splice(0).map((f) => f())];
}`;
  return { code, choices, [fc.toStringMethod]: () => `\n${code}\n` } as Program;
}

/** Valid programs that use the macros in every way, each a module whose default export is `main(log)`. */
export const programs: fc.Arbitrary<Program> = fc
  .array(fc.noBias(fc.nat(9999)), { maxLength: 300, size: "max" })
  .map(write);
