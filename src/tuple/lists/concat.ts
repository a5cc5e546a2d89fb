import { typle, typleConst, typleFor } from "typle.macro";
import type { Joined, Outlined } from "./joined";
import type { Plain, Tuple } from "../types";

/** The elements of `a`, then those of `b`. */
export function concat<A extends Tuple, B extends Tuple, Outline = []>(
  a: Plain<A> & Outlined<Outline>,
  b: Plain<B>,
): Joined<A, B, Outline>;
export function concat<A extends Tuple, B extends Tuple>(a: Plain<A>, b: Plain<B>): [...A, ...B] {
  typle(a, { unroll: 4 });
  typle(b, { unroll: 4 });
  const n = a.length;
  return typleFor(n + b.length, (i) => (typleConst(i < n) ? a[i] : b[i - n])) as [...A, ...B];
}
