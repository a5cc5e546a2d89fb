export type Primitive = number | string | boolean | null | undefined;

/** Static in every unrolled copy, but left to run time in the copy for lengths past `unroll`. */
export const LATE: unique symbol = Symbol("late");
export const UNKNOWN: unique symbol = Symbol("unknown");

/** What is known of a value at build time. */
export type Known = Primitive | typeof LATE | typeof UNKNOWN;

export function isStatic(known: Known): known is Primitive {
  return typeof known !== "symbol";
}

/** Applies `operate` where every operand is static, and passes on why not where one is not. */
export function combine(operands: Known[], operate: (values: Primitive[]) => Known): Known {
  if (operands.every(isStatic)) return operate(operands);
  return operands.includes(UNKNOWN) ? UNKNOWN : LATE;
}

/** A value as an error message shows it. */
export function describe(value: Primitive): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}
