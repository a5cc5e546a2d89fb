// The code under measurement, as a user would write it.
import {
  typle,
  typleConst,
  typleFold,
  typleFor,
  typleImpl,
  typleInline,
  type Tuple,
} from "typle.macro";

export type Numbers = Record<number, number> & ArrayLike<number>;
export interface State {
  value: number;
}
export interface Part {
  hash(state: State): void;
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

const tuple = typleInline((...parts: Part[]): Part => ({
  hash: (state) => typleInline(hash)(parts, state),
}));

/** Eight uses of `tuple`, each for six parts. */
export function eightSites(parts: Part[][]): Part[] {
  return typleFor(8, (n) => tuple(...typleFor(6, (i) => parts[n][i])));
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

// Under a directive a function is not ordinary, so these keep the code for every length inside them.

export function dotInPlace(a: readonly number[], b: readonly number[]): number {
  "keep together";
  typle(a, b);
  return typleFold(a, 0, (sum, x, i) => sum + x * b[i]);
}

export function pipeInPlace(value: number, fns: readonly ((x: number) => number)[]): number {
  "keep together";
  typle(fns);
  return typleFold(fns, value, (acc, f) => f(acc));
}

export function hashInPlace(parts: readonly Part[], state: State): void {
  "keep together";
  typle(parts);
  for (const part of typleConst(parts)) part.hash(state);
}

export const FIELDS = typleConst(["id", "kind", "x", "y", "width", "height"]);
export type Shape = Record<(typeof FIELDS)[number], number>;

export function equal(a: Shape, b: Shape): boolean {
  return typleFold(FIELDS, true, (same, field) => same && a[field] === b[field]);
}
