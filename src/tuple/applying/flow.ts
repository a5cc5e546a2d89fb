import { typle, typleConst, typleFold } from "typle.macro";
import type { PerStep } from "../types";

/** A function that gives its arguments to the first function, and each result to the next. */
export function flow<Args extends unknown[], T extends readonly unknown[]>(
  ...fns: {
    [K in keyof T]: K extends "0"
      ? (...args: Args) => T[K]
      : (x: [never, ...T][K & keyof [never, ...T]]) => T[K];
  }
): (...args: Args) => [Args[0], ...T][T["length"]] {
  typle(fns, { unroll: 20 });
  return (...args) =>
    typleFold(fns, args[0], (acc: PerStep, f: PerStep, i) =>
      typleConst(i === 0) ? f(...args) : f(acc),
    );
}
