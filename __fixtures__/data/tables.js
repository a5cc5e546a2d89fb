import { typleConst, typleFold, typleFor } from "typle.macro";

const PAIRS = [
  [0, 1],
  [1, 2],
];
export const SHAPE = typleConst({ rows: 2, names: ["a", "b"], test: /^a/, 1: "one" });
const BYTES = typleConst(new Uint8Array([257, -1]));
const FROZEN = Object.freeze({ size: 2 });

export default function main(log) {
  const v = log([3, 5, 9]);
  log(typleFor(PAIRS, ([p, q]) => v[q] - v[p]));
  log(typleFor(PAIRS, (pair, i) => pair === PAIRS[i]));
  log(typleFor(SHAPE.names, (name) => SHAPE.test.test(name)));
  log(
    typleFold(BYTES, 0, (sum, byte) => sum + byte),
    FROZEN,
    typleFor(FROZEN.size, (i) => i),
  );
  for (const key in typleConst(SHAPE)) log(key, typeof SHAPE[key]);
}
