import type { FieldPlucked, NamedTupleMethods, Public } from "./types";
import type { Tuple } from "../types";

/**
 * The value of one field of a named tuple, and a named tuple of the others.
 *
 * @throws TypeError if it has no such field, or a private one.
 */
export function pluckField<
  N extends readonly string[],
  T extends Tuple,
  ReadOnly,
  Name extends N[number],
  Private = never,
>(
  tuple: NamedTupleMethods<N, T, ReadOnly, Private>,
  name: Name & Public<Name, Private>,
): FieldPlucked<N, T, ReadOnly, Name, Private> {
  return tuple.pluckField<Name>(name);
}
