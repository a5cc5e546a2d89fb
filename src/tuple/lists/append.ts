import { typle, typleConst, typleFor } from "typle.macro";
import type { Joined, Outlined } from "./joined";
import type { Plain, Tuple } from "../types";

/** The tuple with `value` at its end. */
export function append<T extends Tuple, V, Outline = []>(
  tuple: Plain<T> & Outlined<Outline>,
  value: V,
): Joined<T, [V], Outline>;
export function append<T extends Tuple, V>(tuple: Plain<T>, value: V): [...T, V] {
  typle(tuple, { unroll: 8 });
  return typleFor(tuple.length + 1, (i) => (typleConst(i < tuple.length) ? tuple[i] : value)) as [
    ...T,
    V,
  ];
}
