import {
  testFor,
  type Overlap,
  type Selected,
  type Selector,
  type SurelySelected,
} from "../selecting/selector";
import type { Unchecked } from "../types";

/** A selector, and what its function returns. */
export type PolyCase = readonly [selector: Selector, result: unknown];

/** What the first of `Cases` that selects an `E` returns. */
export type PolyResult<Cases, E> = E extends unknown
  ? Cases extends readonly [readonly [infer S, infer R], ...infer Others]
    ? [E] extends [SurelySelected<S>]
      ? R
      : ([Overlap<E, Selected<S>>] extends [never] ? never : R) | PolyResult<Others, E>
    : never
  : never;

/** The values that one of `Cases` selects. */
export type PolyInput<Cases extends PolyCase[]> = Selected<Cases[number][0]>;

/** One function with a result type for each type of argument. */
export interface Poly<Cases extends PolyCase[]> {
  <E extends PolyInput<Cases>>(value: E): PolyResult<Cases, E>;
  /** A new function with one more case, which is tried last. */
  or<S extends Selector, R>(selector: S, f: (value: Selected<S>) => R): Poly<[...Cases, [S, R]]>;
}

type Branch = [test: (value: unknown) => boolean, f: Unchecked];

/**
 * A function that gives its argument to the first case that selects it, and throws a `TypeError` if none
 * does. With it, `map` gives each element the result type of its own case.
 *
 * @example poly(Number, (n) => n.toFixed(1)).or(String, (s) => s.length)
 */
export function poly<S extends Selector, R>(
  selector: S,
  f: (value: Selected<S>) => R,
): Poly<[[S, R]]> {
  return extend([], selector, f) as Poly<[[S, R]]>;
}

function extend(earlier: Branch[], selector: Selector, f: unknown): unknown {
  const test = testFor("poly", selector);
  if (typeof f !== "function") throw new TypeError(`poly: expected a function, found ${typeof f}`);
  const branches: Branch[] = [...earlier, [test, f as Unchecked]];
  const apply = (value: unknown): unknown => {
    for (const [selects, run] of branches) if (selects(value)) return run(value);
    throw new TypeError(`poly: no case selects this value of type ${typeof value}`);
  };
  return Object.assign(apply, { or: (next: Selector, g: unknown) => extend(branches, next, g) });
}
