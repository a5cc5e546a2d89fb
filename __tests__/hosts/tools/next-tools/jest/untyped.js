import { typle, typleConst, typleFold, typleFor } from "typle.macro";

const N = 2;
const KEYS = typleConst(["x", "y"]);

function dot(a, b) {
  typle(a, b, { max: 3 });
  return typleFold(a, 0, (sum, x, i) => sum + x * b[i]);
}

export function main() {
  const half = N > 1 ? N / 2 : 0;
  const point = { x: 3, y: 4 };
  const odd = [];
  for (const i of typleConst([0, 1, 2, 3])) if (typleConst(i % 2)) odd.push(i);
  return [
    typleFor(N, (i) => i),
    typleFor(half, (i = 5) => i),
    typleFor(KEYS, (key) => point[key]),
    odd,
    dot([1, 2], [3, 4]) + dot([5], [6]),
  ];
}
