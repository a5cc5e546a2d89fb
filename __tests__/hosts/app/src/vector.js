import { typle, typleConst, typleFold, typleFor } from "typle.macro";

export const dot = (a, b) => typleFold(3, 0, (sum, i) => sum + a[i] * b[i]);

export function zip(a, b) {
  typle(a, b, { max: 3 });
  return typleFor(a, (x, i) => [x, b[i]]);
}

export function check(values) {
  typle(values);
  for (const value of typleConst(values)) {
    if (value < 0) throw new Error("negative");
  }
}
