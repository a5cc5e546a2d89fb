import { typle, typleFor } from "typle.macro";
import type { AsLongAs, At, Each, Functions, Plain, Results, Tuple, Unchecked } from "../types";

/**
 * The results of `f` on the elements of `a` and `b` at each index. `f` may be a tuple of functions.
 *
 * @throws RangeError if the lengths differ.
 */
export function combine<A extends Tuple, B extends Tuple, R>(
  a: Plain<A>,
  b: Plain<B> & AsLongAs<A, B>,
  f: (x: A[number], y: B[number], i: number) => R,
): Each<A, R>;
export function combine<
  A extends Tuple,
  B extends Tuple,
  F extends { readonly [K in keyof A]: (x: A[K], y: At<B, K>, i: number) => unknown },
>(a: Plain<A>, b: Plain<B> & AsLongAs<A, B>, fns: Functions<F>): Results<F>;
export function combine(a: readonly unknown[], b: readonly unknown[], f: unknown): unknown {
  return typeof f === "function"
    ? combineAll(a, b, f as Unchecked)
    : combineEach(a, b, f as Unchecked[]);
}

function combineAll(a: readonly unknown[], b: readonly unknown[], f: Unchecked): unknown[] {
  typle(a, b, { unroll: 8 });
  return typleFor(a, (x, i) => f(x, b[i], i));
}

function combineEach(
  a: readonly unknown[],
  b: readonly unknown[],
  fns: readonly Unchecked[],
): unknown[] {
  typle(a, b, fns, { unroll: 8 });
  return typleFor(fns, (f, i) => f(a[i], b[i], i));
}
