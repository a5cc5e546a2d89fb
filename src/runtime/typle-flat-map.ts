import { forEachOf, type Callback, type Source, type Visitor } from "./source";
import type { Indexed, Tuple } from "./types";

/**
 * The arrays that `f` returns, joined.
 *
 * @example typleFlatMap(2, (i) => [a[i], b[i]]) // becomes [a[0], b[0], a[1], b[1]]
 */
export function typleFlatMap<R>(count: number, f: (i: number) => readonly R[]): R[];
export function typleFlatMap<R>(start: number, end: number, f: (i: number) => readonly R[]): R[];
export function typleFlatMap<const T extends Tuple, R>(
  tuple: T,
  f: (element: T[number], i: number) => readonly R[],
): R[];
export function typleFlatMap<E, R>(
  tuple: Indexed<E>,
  f: (element: E, i: number) => readonly R[],
): R[];
export function typleFlatMap<S extends Source, R>(source: S, f: Visitor<S, readonly R[]>): R[];
export function typleFlatMap(...args: unknown[]): unknown {
  const f = args.pop() as Callback;
  const results: unknown[] = [];
  forEachOf(args, (...item) => {
    for (const result of f(...item) as unknown[]) results.push(result);
  });
  return results;
}
