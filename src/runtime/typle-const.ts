import type { Tuple } from "./types";

/**
 * Marks what is settled at build time: a loop to unroll, a branch to choose, an array or an
 * object whose contents never change, or a value to write as its literal.
 *
 * @example for (const part of typleConst(parts)) part.hash(state);
 */
export function typleConst<const T extends Tuple>(tuple: T): T;
export function typleConst<const T extends object>(data: T): T;
export function typleConst<T>(value: T): T;
export function typleConst(value: unknown): unknown {
  return value;
}
