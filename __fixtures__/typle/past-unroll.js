import { typle, typleConst, typleFlatMap, typleFold, typleFor } from "typle.macro";

function describe(t, log) {
  typle(t, { unroll: 1 });
  const last = t.length - 1;
  for (const [i, x] of typleConst(t.entries())) if (typleConst(i === last)) log("last", x);
  for (let i = typleConst(last); i >= 0; i -= 2) log(t[i]);
  const doubled = typleFlatMap(t, (x, i) => (typleConst(i % 2) ? [x, x] : []));
  const readers = typleFor(Math.floor(t.length / 2), (i) => () => t[i]);
  return [typleFold(doubled, "", (text, x) => text + x), readers.map((read) => read())];
}

export default (log) => [[], ["a"], ["a", "b", "c", "d"]].map((t) => describe(t, log));
