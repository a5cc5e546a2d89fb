import type { Indexed } from "./types";

/**
 * A count or a tuple. Of many overloads that fail, TypeScript reports the last, so each macro ends with
 * one that takes either source, and blames the argument that is wrong.
 */
export type Source = number | Indexed;

/** The callback for the source `S`. */
export type Visitor<S, R, Before extends unknown[] = []> = (
  ...args: [...Before, ...(S extends Indexed<infer E> ? [element: E, i: number] : [i: number])]
) => R;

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

function isTuple(value: unknown): value is ArrayLike<unknown> {
  return (value as Partial<ArrayLike<unknown>> | undefined)?.length !== undefined;
}

function integer(value: unknown): number {
  if (typeof value !== "number" || value % 1 !== 0) {
    throw new RangeError(`typle: expected an integer, found ${String(value)}`);
  }
  return value;
}
