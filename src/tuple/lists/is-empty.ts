import type { ArrayHint, Tuple } from "../types";

export type IsEmpty<T extends Tuple> = T extends readonly []
  ? true
  : T extends readonly [unknown, ...unknown[]] | readonly [...unknown[], unknown]
    ? false
    : boolean;

/** Whether the tuple has no elements, as `true` or `false` where the type tells. */
export function isEmpty<T extends Tuple>(tuple: T & ArrayHint<T>): IsEmpty<T> {
  return (tuple.length === 0) as IsEmpty<T>;
}
