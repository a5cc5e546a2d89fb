import { typleFold, typleFor, type Repeat } from "typle.macro";

/** Row by row. */
export type Mat4 = Repeat<number, 16>;

export function multiply(a: Mat4, b: Mat4): Mat4 {
  return typleFor(16, (n) => {
    const row = Math.floor(n / 4);
    const column = n % 4;
    return typleFold(4, 0, (sum, k) => sum + a[row * 4 + k]! * b[k * 4 + column]!);
  });
}

export default function main(): Mat4 {
  const counting: Mat4 = typleFor(16, (n) => n + 1);
  return multiply(counting, counting);
}
