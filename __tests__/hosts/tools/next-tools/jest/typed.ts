import * as m from "typle.macro";
import { typle, typleConst, typleFold, typleFor } from "typle.macro";

const N = 2;
const KEYS = typleConst(["x", "y"]);

function dot(a: readonly number[], b: readonly number[]): number {
  typle(a, b, { max: 3 });
  return typleFold(a, 0, (sum, x, i) => sum + x * b[i]);
}

export function main(): unknown[] {
  const point = { x: 3, y: 4 };
  const odd: number[] = [];
  for (let i = typleConst<number>(0); i < 4; i++) if (typleConst(i % 2)) odd.push(i);
  return [
    typleFor(N, (i) => i),
    m.typleFor(1, (i) => i),
    typleFor(KEYS, (key) => point[key]),
    odd,
    dot([1, 2], [3, 4]) + dot([5], [6]),
  ];
}
