// The code under measurement, as a user would write it.
import { typle, typleConst, typleFold, typleFor, typleImpl, type Tuple } from "typle.macro";

export type Numbers = Record<number, number> & ArrayLike<number>;
export interface State {
  value: number;
}
export interface Part {
  hash(state: State): void;
}

export function dot4(a: Numbers, b: Numbers): number {
  return typleFold(4, 0, (sum, i) => sum + a[i] * b[i]);
}

/** Like gl-matrix, it reads before it writes, so `out` may be `a` or `b`. */
export function multiply(out: Numbers, a: Numbers, b: Numbers): Numbers {
  const m = typleFor(16, (i) => a[i]);
  for (let c = typleConst(0); c < 4; c++) {
    const column = typleFor(4, (k) => b[c * 4 + k]);
    for (let r = typleConst(0); r < 4; r++) {
      out[c * 4 + r] = typleFold(
        1,
        4,
        column[0] * m[r],
        (sum, k) => sum + column[k] * m[k * 4 + r],
      );
    }
  }
  return out;
}

export function zip(a: Tuple, b: Tuple): unknown {
  typle(a, b);
  return typleFor(a, (x, i) => [x, b[i]]);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  typle(a, b);
  return typleFold(a, 0, (sum, x, i) => sum + x * b[i]);
}

export function pipe(value: number, fns: readonly ((x: number) => number)[]): number {
  typle(fns);
  return typleFold(fns, value, (acc, f) => f(acc));
}

export function hash(parts: readonly Part[], state: State): void {
  typle(parts);
  for (const part of typleConst(parts)) part.hash(state);
}

export function forward(...parts: Part[]): Part {
  typle(parts, { min: 6, max: 6 });
  return typleImpl(parts, ["hash"]);
}

/** The caller may still replace an element of `parts`, so each call reads them again. */
export function forwardShared(parts: readonly Part[]): Part {
  typle(parts, { min: 6, max: 6 });
  return typleImpl(parts, ["hash"]);
}

export const FIELDS = typleConst(["id", "kind", "x", "y", "width", "height"]);
export type Shape = Record<(typeof FIELDS)[number], number>;

export function equal(a: Shape, b: Shape): boolean {
  return typleFold(FIELDS, true, (same, field) => same && a[field] === b[field]);
}
