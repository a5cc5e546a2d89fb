import { typleConst, typleFor, typleInline } from "typle.macro";
import { TYPES } from "./field-types.js";

/** The fields of a struct, in order: packed, and little-endian. */
export type Schema = Readonly<Record<string, keyof typeof TYPES>>;

export const layOut = typleInline((schema: Schema) => {
  let size = typleConst(0);
  const fields = typleFor(Object.entries(schema), ([name, type]) => {
    const offset = size;
    size += TYPES[type].size;
    return { name, offset, type: TYPES[type] };
  });
  return { fields, size };
});
