import { typle, typleFold } from "typle.macro";
import type { Tuple } from "./types";

/** Passes `value` through the functions, left to right. */
export function pipe<A, T extends Tuple>(
  value: A,
  ...fns: { [K in keyof T]: (x: [A, ...T][K & keyof [A, ...T]]) => T[K] }
): [A, ...T][T["length"]] {
  typle(fns, { unroll: 20 });
  // @ts-expect-error Only the copies, which `typle check` checks, know the type of each step.
  return typleFold(fns, value, (acc, f) => f(acc));
}
