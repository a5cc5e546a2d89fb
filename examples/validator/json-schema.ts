/** A part of JSON Schema. */
export type Schema =
  | { type: "boolean" }
  | { type: "string"; enum?: readonly string[] }
  | NumberSchema
  | ArraySchema
  | ObjectSchema;

export interface NumberSchema {
  type: "number" | "integer";
  minimum?: number;
  maximum?: number;
}
export interface ArraySchema {
  type: "array";
  items: Schema;
  minItems?: number;
}
export interface ObjectSchema {
  type: "object";
  properties: Record<string, Schema>;
  required: readonly string[];
}

/** The type of the values that fit `S`. */
export type Infer<S> = S extends { enum: readonly (infer Choice)[] }
  ? Choice
  : S extends ArraySchema
    ? Infer<S["items"]>[]
    : S extends ObjectSchema
      ? Fields<S["properties"], S["required"][number]>
      : S extends NumberSchema
        ? number
        : S extends { type: "string" }
          ? string
          : boolean;

type Fields<Properties, Required> = {
  -readonly [Key in keyof Properties & Required]: Infer<Properties[Key]>;
} & { -readonly [Key in Exclude<keyof Properties, Required>]?: Infer<Properties[Key]> };
