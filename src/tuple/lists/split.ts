import type { Plain, Refused, Tuple } from "../types";

export type Split<
  T extends Tuple,
  N extends number,
  Front extends unknown[] = [],
> = number extends N
  ? [T[number][], T[number][]]
  : N extends Front["length"]
    ? [Front, [...T]]
    : T extends readonly [infer Head, ...infer Rest]
      ? Split<Rest, N, [...Front, Head]>
      : T extends readonly []
        ? never
        : [[...Front, ...T[number][]], T[number][]];

type Within<T extends Tuple, N extends number> = [Split<T, N>] extends [never]
  ? Refused<`the position has to be from 0 to ${T["length"]}`>
  : unknown;

/**
 * The first `n` elements, and the rest.
 *
 * @throws RangeError unless `n` is an integer from 0 to the length.
 */
export function split<T extends Tuple, N extends number>(
  tuple: Plain<T>,
  n: N & Within<T, N>,
): Split<T, N> {
  if (!Number.isInteger(n) || n < 0 || n > tuple.length) {
    throw new RangeError(`split: expected a position from 0 to ${tuple.length}, found ${n}`);
  }
  const rest: unknown[] = [...tuple];
  return [rest.splice(0, n), rest] as unknown as Split<T, N>;
}
