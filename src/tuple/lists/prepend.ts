import { typle, typleConst, typleFor } from "typle.macro";
import type { Plain, Tuple } from "../types";

/** The tuple with `value` in front. */
export function prepend<T extends Tuple, V>(tuple: Plain<T>, value: V): [V, ...T] {
  typle(tuple, { unroll: 8 });
  return typleFor(-1, tuple.length, (i) => (typleConst(i < 0) ? value : tuple[i])) as [V, ...T];
}
