/** What `equals`, `compare` and `hash` take a value to be. Different kinds sort in this order. */
export const enum Kind {
  Undefined,
  Null,
  Boolean,
  Number,
  BigInt,
  String,
  Date,
  Tuple,
  /** Equal only to itself, and without an order. */
  Identity,
}

export function kindOf(value: unknown): Kind {
  switch (typeof value) {
    case "undefined":
      return Kind.Undefined;
    case "boolean":
      return Kind.Boolean;
    case "number":
      return Kind.Number;
    case "bigint":
      return Kind.BigInt;
    case "string":
      return Kind.String;
    default:
      if (value === null) return Kind.Null;
      if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value))
        return Kind.Tuple;
      return value instanceof Date ? Kind.Date : Kind.Identity;
  }
}
