import { typle, typleFor } from "typle.macro";
import type { AsLongAs, Plain, Tuple, Zip } from "../types";

/**
 * The pairs of the elements of `a` and `b`.
 *
 * @throws RangeError if their lengths differ.
 */
export function zip<A extends Tuple, B extends Tuple>(
  a: Plain<A>,
  b: Plain<B> & AsLongAs<A, B>,
): Zip<A, B> {
  typle(a, b);
  return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
}
