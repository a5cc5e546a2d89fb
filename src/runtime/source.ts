/** A callback as the plain definitions see it, once the overloads have checked its type. */
export type Callback = (...args: unknown[]) => unknown;

/** Calls `visit` with `(i)` for a count or a range, and with `(element, i)` for a tuple. */
export function forEachOf(source: readonly unknown[], visit: Callback): void {
  const [first, second] = source;
  if (source.length === 1 && isTuple(first)) {
    for (let i = 0; i < first.length; i++) visit(first[i], i);
    return;
  }
  const start = source.length === 1 ? 0 : integer(first);
  const end = integer(source.length === 1 ? first : second);
  for (let i = start; i < end; i++) visit(i);
}

export function isTuple(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && "length" in value;
}

function integer(value: unknown): number {
  if (typeof value !== "number" || value % 1 !== 0) {
    throw new RangeError(`typle: expected an integer, found ${String(value)}`);
  }
  return value;
}
