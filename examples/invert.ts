import { typleConst, typleFold, typleFor, typleInline } from "typle.macro";

/** Sixteen numbers, by rows or by columns: the inverse comes in the same order. */
export type Mat4 = number[] | Float32Array | Float64Array;

/** The pairs of columns. Read backwards, the list gives the two columns that each pair leaves out. */
const PAIRS = [
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
  [2, 3],
] as const;

/** The sign of each pair's term in the determinant. */
const SIGNS = [1, -1, 1, 1, -1, 1];

/** For each column, the terms of its cofactors: another column, and which pair then remains. */
const COFACTORS = [
  [
    [1, 5],
    [2, 4],
    [3, 3],
  ],
  [
    [0, 5],
    [2, 2],
    [3, 1],
  ],
  [
    [0, 4],
    [1, 2],
    [3, 0],
  ],
  [
    [0, 3],
    [1, 1],
    [2, 0],
  ],
] as const;

/** Laplace's expansion by the 2x2 minors of each half. `out` may be `matrix`. A singular matrix gives null. */
export function invert<M extends Mat4>(out: M, matrix: Mat4): M | null {
  const m = typleFor(16, (i) => matrix[i]!);
  const at = typleInline((row: number, column: number) => m[row * 4 + column]!);
  const minors = typleInline((row: number) =>
    typleFor(PAIRS, ([p, q]) => at(row, p) * at(row + 1, q) - at(row, q) * at(row + 1, p)),
  );
  const upper = minors(0);
  const lower = minors(2);

  const determinant = typleFold(SIGNS, 0, (sum, sign, k) => sum + sign * upper[k]! * lower[5 - k]!);
  if (!determinant) return null;
  const scale = 1 / determinant;

  const cofactor = typleInline((row: number, column: number) => {
    const neighbour = row ^ 1;
    const otherHalf = row < 2 ? lower : upper;
    const [x, y, z] = typleFor(
      COFACTORS[column]!,
      ([c, pair]) => at(neighbour, c) * otherHalf[pair]!,
    );
    return (row + column) % 2 === 0 ? x - y + z : y - x - z;
  });
  for (let row = typleConst(0); row < 4; row++) {
    for (let column = typleConst(0); column < 4; column++) {
      out[row * 4 + column] = cofactor(column, row) * scale;
    }
  }
  return out;
}

export default function main(): number[] | null {
  const moveAndDouble = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 2, 4, 6, 1];
  return invert([], moveAndDouble);
}
