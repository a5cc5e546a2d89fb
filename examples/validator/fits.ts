import { typleConst, typleFold, typleInline } from "typle.macro";
import type { ArraySchema, NumberSchema, ObjectSchema, Schema } from "./json-schema.js";

const isOneOf = typleInline((choices: readonly string[], value: unknown) =>
  typleFold(choices, false, (found, choice) => found || value === choice),
);

const fitsNumber = typleInline(
  ({ type, minimum, maximum }: NumberSchema, value: unknown) =>
    typeof value === "number" &&
    (type === "integer" ? Number.isInteger(value) : Number.isFinite(value)) &&
    (minimum === undefined || value >= minimum) &&
    (maximum === undefined || value <= maximum),
);

const fitsArray = typleInline(({ items, minItems }: ArraySchema, value: unknown): boolean => {
  if (!Array.isArray(value)) return false;
  if (minItems !== undefined && value.length < minItems) return false;
  for (let i = 0; i < value.length; i++) if (!fits(items, value[i])) return false;
  return true;
});

const fitsObject = typleInline(
  ({ properties, required }: ObjectSchema, value: unknown): boolean => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
    for (const [key, schema] of typleConst(Object.entries(properties))) {
      const field = (value as Record<string, unknown>)[key];
      if (!required.includes(key) && field === undefined) continue;
      if (!fits(schema, field)) return false;
    }
    return true;
  },
);

export const fits = typleInline((schema: Schema, value: unknown): boolean => {
  switch (schema.type) {
    case "boolean":
      return typeof value === "boolean";
    case "string":
      return schema.enum ? isOneOf(schema.enum, value) : typeof value === "string";
    case "number":
    case "integer":
      return fitsNumber(schema, value);
    case "array":
      return fitsArray(schema, value);
    case "object":
      return fitsObject(schema, value);
  }
});
