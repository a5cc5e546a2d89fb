import { typle, typleFor } from "typle.macro";
import type { Plain, Tuple } from "../types";

export type Reverse<T extends Tuple, Done extends unknown[] = []> = T extends readonly []
  ? Done
  : T extends readonly [infer Head, ...infer Rest]
    ? Reverse<Rest, [Head, ...Done]>
    : [...T[number][], ...Done];

/** The elements from last to first. */
export function reverse<T extends Tuple>(tuple: Plain<T>): Reverse<T> {
  typle(tuple, { unroll: 8 });
  return typleFor(tuple.length, (i) => tuple[tuple.length - 1 - i]) as Reverse<T>;
}
