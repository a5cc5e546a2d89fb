import { acceptedLengths } from "./accepted-lengths";
import { isTuple } from "./source";
import type { Indexed } from "./types";

export interface TypleOptions {
  /** The shortest length accepted. The default is 0. */
  min?: number;
  /** The longest length accepted. By default there is no limit. */
  max?: number;
  /** Lengths up to this get their own code, longer ones run loops. The default is `max`, or 12. */
  unroll?: number;
}

type Tuples = [Indexed, ...Indexed[]];

/**
 * Generates the rest of the block once for each length of the tuples.
 *
 * @throws RangeError if the lengths differ, or lie outside `min..max`.
 * @example typle(a, b, { min: 1, max: 12 });
 */
export function typle(...tuples: Tuples): void;
export function typle(...args: [...tuples: Tuples, options: TypleOptions]): void;
export function typle(...args: unknown[]): void {
  const last = args[args.length - 1];
  const hasOptions = args.length > 1 && typeof last === "object" && last !== null && !isTuple(last);
  const { min = 0, max = Infinity } = hasOptions ? (args.pop() as TypleOptions) : {};
  const lengths = (args as Tuples).map((tuple) => tuple.length);
  if (lengths.some((length) => length !== lengths[0] || length < min || length > max)) {
    throw new RangeError(acceptedLengths(lengths.length, min, max) + lengths.join(" and "));
  }
}
