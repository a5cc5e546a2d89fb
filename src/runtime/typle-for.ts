import { forEachOf, type Callback, type Source, type Visitor } from "./source";
import type { Each, Indexed, Mapped, Plain, Repeat, Span, Tuple } from "./types";

/**
 * An array of the results of `f`, for each index of a count or a range, or each element of a tuple.
 *
 * @example typleFor(3, (i) => a[i] + b[i]) // becomes [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
 */
export function typleFor<N extends number, R>(count: N, f: (i: number) => R): Repeat<R, N>;
export function typleFor<Start extends number, End extends number, R>(
  start: Start,
  end: End,
  f: (i: number) => R,
): Span<R, Start, End>;
export function typleFor<const T extends Tuple, R>(
  tuple: Plain<T>,
  f: (element: T[number], i: number) => R,
): Each<T, R>;
// Only where the context asks for a mapped type over `Wanted`, as nothing else infers that.
export function typleFor<T extends Wanted, R, Wanted extends Tuple = never>(
  tuple: T,
  f: (element: T[number], i: number) => R,
): Each<Wanted, R> & R[];
export function typleFor<T extends Tuple, R>(
  tuple: T,
  f: (element: T[number], i: number) => R,
): Mapped<T, R>;
export function typleFor<E, R>(tuple: Indexed<E>, f: (element: E, i: number) => R): R[];
export function typleFor<S extends Source, R>(source: S, f: Visitor<S, R>): R[];
export function typleFor(...args: unknown[]): unknown {
  const f = args.pop() as Callback;
  const results: unknown[] = [];
  forEachOf(args, (...item) => results.push(f(...item)));
  return results;
}
