import { forEachOf, type Callback, type Source, type Visitor } from "./source";
import type { Indexed, Tuple, Typed } from "./types";

/**
 * Passes an accumulator through `f`, left to right.
 *
 * @example typleFold(2, 0, (sum, i) => sum + a[i] * b[i]) // becomes 0 + a[0] * b[0] + a[1] * b[1]
 */
export function typleFold<A>(count: number, init: A, f: (acc: A, i: number) => A): A;
export function typleFold<A>(start: number, end: number, init: A, f: (acc: A, i: number) => A): A;
// Only for its message: the overload above takes whatever this does.
export function typleFold<A>(
  start: number,
  end: number,
  init: A & Typed<A>,
  f: (acc: A, i: number) => A,
): A;
export function typleFold<const T extends Tuple, A>(
  tuple: T,
  init: A,
  f: (acc: A, element: T[number], i: number) => A,
): A;
export function typleFold<E, A>(
  tuple: Indexed<E>,
  init: A,
  f: (acc: A, element: E, i: number) => A,
): A;
export function typleFold<S extends Source, A>(
  source: S,
  init: A & Typed<A>,
  f: Visitor<S, A, [acc: A]>,
): A;
export function typleFold(...args: unknown[]): unknown {
  const f = args.pop() as Callback;
  let acc = args.pop();
  forEachOf(args, (...item) => (acc = f(acc, ...item)));
  return acc;
}
