import { descend, type Descent } from "./descent";
import { Kind, kindOf } from "./kind";

/**
 * Whether the elements are equal: nested tuples by their elements, dates by their time, and other
 * objects by identity. `NaN` equals `NaN`, and `0` equals `-0`.
 *
 * @throws TypeError where a cycle leaves it undecided.
 */
export function equals(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  return equalTuples(a, b);
}

function equalTuples(a: ArrayLike<unknown>, b: ArrayLike<unknown>, descent?: Descent): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++)
    if (a[i] !== b[i] && !areAlike(a[i], b[i], descent)) return false;
  return true;
}

function areAlike(a: unknown, b: unknown, descent?: Descent): boolean {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  if (kind === Kind.Tuple)
    return equalTuples(a as unknown[], b as unknown[], descend("equals", descent, a, b));
  return kind === Kind.Date ? Object.is(Number(a), Number(b)) : Object.is(a, b);
}
