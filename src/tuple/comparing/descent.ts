/** How far `equals`, `compare` or `hash` has gone into nested tuples, and one place that it passed. */
export interface Descent {
  depth: number;
  a: unknown;
  b: unknown;
}

/**
 * One level further down, into `a` and `b`. The place is renewed at each power of two, so a walk that
 * would never end comes back to it (Brent's method), and no set of ancestors is needed.
 *
 * @throws TypeError on coming back.
 */
export function descend(
  caller: string,
  from: Descent | undefined,
  a: unknown,
  b?: unknown,
): Descent {
  if (!from) return { depth: 1, a, b };
  if (from.a === a && from.b === b) {
    throw new TypeError(`${caller}: found a cycle, a tuple that contains itself`);
  }
  const depth = from.depth + 1;
  return (depth & from.depth) === 0 ? { depth, a, b } : { depth, a: from.a, b: from.b };
}
