import { acceptedLengths, NOT_A_TUPLE } from "./accepted-lengths";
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
 * @throws TypeError if the first argument has no length.
 * @throws RangeError if the lengths differ, or lie outside `min..max`.
 * @example typle(a, b, { min: 1, max: 12 });
 */
export function typle(...tuples: Tuples): void;
export function typle(...args: [...tuples: Tuples, options: TypleOptions]): void;
export function typle(...args: unknown[]): void {
  const hasOptions = args.length > 1 && isOptions(args[args.length - 1]);
  const { min = 0, max = Infinity } = hasOptions ? (args.pop() as TypleOptions) : {};
  const lengths = (args as Tuples).map((tuple) => tuple.length);
  if (lengths[0] >>> 0 !== lengths[0]) throw new TypeError(NOT_A_TUPLE);
  if (lengths.some((length) => length !== lengths[0] || length < min || length > max)) {
    throw new RangeError(
      acceptedLengths(lengths.length, min, max) + lengths.map(String).join(" and "),
    );
  }
}

/** Expansion takes only an object literal for the options, so any other object has to fail as a tuple. */
function isOptions(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  // By its depth, as the `Object.prototype` of another realm is another object.
  const isLiteral = Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}) === null;
  return isLiteral && Object.keys(value).every((key) => /^(min|max|unroll)$/.test(key));
}
