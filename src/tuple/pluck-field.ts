import type { FieldPlucked, NamedTupleMethods } from "./named-tuple-types";
import type { Tuple } from "./types";

/**
 * The value of one field of a named tuple, and a named tuple of the others.
 *
 * @throws TypeError if it has no such field.
 */
export function pluckField<
  N extends readonly string[],
  T extends Tuple,
  ReadOnly,
  Name extends N[number],
>(tuple: NamedTupleMethods<N, T, ReadOnly>, name: Name): FieldPlucked<N, T, ReadOnly, Name> {
  return tuple.pluckField(name);
}
