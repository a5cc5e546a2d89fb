import type { Tuple } from "../types";

/** The length, as a literal type. */
export function len<T extends Tuple>(tuple: T): T["length"] {
  return tuple.length;
}
