import type { Repeat } from "../types";

/**
 * A tuple that holds `value` itself `n` times.
 *
 * @throws RangeError unless `n` is an integer of at least 0.
 */
export function repeat<T, N extends number>(value: T, n: N): Repeat<T, N> {
  if (!Number.isInteger(n) || n < 0)
    throw new RangeError(`repeat: expected a count of at least 0, found ${n}`);
  const result: T[] = [];
  for (let i = 0; i < n; i++) result.push(value);
  return result as Repeat<T, N>;
}
