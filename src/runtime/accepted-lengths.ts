export const NOT_A_TUPLE = "typle: expected a tuple, such as an array";

/** How the `RangeError` of `typle` starts, with and without expansion. The lengths found follow. */
export function acceptedLengths(tuples: number, min: number, max: number): string {
  const subject = tuples === 1 ? "a length" : "equal lengths";
  return `typle: expected ${subject}${bounds(min, max)}, found `;
}

function bounds(min: number, max: number): string {
  if (min === max) return ` of ${min}`;
  if (max !== Infinity) return ` from ${min} to ${max}`;
  return min > 0 ? ` of at least ${min}` : "";
}
