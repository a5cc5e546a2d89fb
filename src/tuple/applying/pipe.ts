import { typle, typleFold } from "typle.macro";
import type { PerStep } from "../types";

/** Passes `value` through the functions, left to right. */
export function pipe<A, T extends readonly unknown[]>(
  value: A,
  ...fns: { [K in keyof T]: (x: [A, ...T][K & keyof [A, ...T]]) => T[K] }
): [A, ...T][T["length"]] {
  typle(fns, { unroll: 20 });
  return typleFold(fns, value, (acc: PerStep, f: PerStep) => f(acc));
}
