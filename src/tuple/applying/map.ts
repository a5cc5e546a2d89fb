import { typle, typleFor } from "typle.macro";
import type { Poly, PolyCase, PolyInput, PolyResult } from "./poly";
import type { Each, Functions, Plain, Results, Tuple, Unchecked } from "../types";

/**
 * The results of `f` on each element. With a tuple of functions, each element goes to its own.
 * With a `poly`, each result has the type that its element's case returns.
 *
 * @throws RangeError unless there is one function for each element.
 */
export function map<T extends Tuple<PolyInput<Cases>>, Cases extends PolyCase[]>(
  tuple: Plain<T>,
  f: Poly<Cases>,
): { -readonly [K in keyof T]: PolyResult<Cases, T[K]> };
export function map<T extends Tuple, R>(
  tuple: Plain<T>,
  f: (element: T[number], i: number) => R,
): Each<T, R>;
export function map<
  T extends Tuple,
  F extends { readonly [K in keyof T]: (element: T[K], i: number) => unknown },
>(tuple: Plain<T>, fns: Functions<F>): Results<F>;
export function map(tuple: readonly unknown[], f: unknown): unknown {
  return typeof f === "function" ? mapAll(tuple, f as Unchecked) : mapEach(tuple, f as Unchecked[]);
}

function mapAll(tuple: readonly unknown[], f: Unchecked): unknown[] {
  typle(tuple, { unroll: 8 });
  return typleFor(tuple, f);
}

function mapEach(tuple: readonly unknown[], fns: readonly Unchecked[]): unknown[] {
  typle(tuple, fns, { unroll: 8 });
  return typleFor(fns, (f, i) => f(tuple[i], i));
}
