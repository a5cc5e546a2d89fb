import { Kind, kindOf } from "./kind";

/**
 * Whether the elements are equal: nested tuples by their elements, dates by their time, and other
 * objects by identity. `NaN` equals `NaN`, and `0` equals `-0`.
 */
export function equals(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !areAlike(a[i], b[i])) return false;
  return true;
}

function areAlike(a: unknown, b: unknown): boolean {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  if (kind === Kind.Tuple) return equals(a as unknown[], b as unknown[]);
  return kind === Kind.Date ? Object.is(Number(a), Number(b)) : Object.is(a, b);
}
