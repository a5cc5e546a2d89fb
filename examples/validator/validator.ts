import { typleInline } from "typle.macro";
import { fits } from "./fits.js";
import type { Infer, Schema } from "./json-schema.js";

export const validator = typleInline(
  <const S extends Schema>(schema: S) =>
    (value: unknown): value is Infer<S> =>
      fits(schema, value),
);
