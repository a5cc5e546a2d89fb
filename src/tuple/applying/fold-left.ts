import { typle, typleFold } from "typle.macro";
import type { PerStep, Refused, Tuple, Typed, Unchecked, WrongSteps } from "../types";

/**
 * Passes an accumulator through `f` with each element, first to last. With a tuple of functions, each
 * element goes to its own, and the accumulator may change type at each step.
 *
 * @throws RangeError unless there is one function for each element.
 */
export const foldLeft = ((tuple: readonly unknown[], init: unknown, f: unknown): unknown =>
  typeof f === "function"
    ? foldAll(tuple, init, f as Unchecked)
    : (foldEach as Unchecked)(tuple, init, f)) as typeof foldAll & typeof foldEach & Explained;

/** Of many overloads that fail, TypeScript reports the last, so this one gives the reasons. */
type Explained = <E, A>(
  tuple: readonly E[],
  init: A & Typed<A>,
  f: ((acc: A, element: E, i: number) => A) | Refused<WrongSteps>,
) => A;

function foldAll<E, A>(tuple: readonly E[], init: A, f: (acc: A, element: E, i: number) => A): A {
  typle(tuple, { unroll: 8 });
  return typleFold(tuple, init, f);
}

function foldEach<T extends Tuple & { length: R["length"] }, A, R extends Tuple>(
  tuple: T,
  init: A,
  fns: {
    [K in keyof R]: (
      acc: [A, ...R][K & keyof [A, ...R]],
      element: T[K & keyof T],
      i: number,
    ) => R[K];
  },
): [A, ...R][R["length"]] {
  typle(tuple, fns);
  return typleFold(fns, init, (acc: PerStep, f: PerStep, i) => f(acc, tuple[i], i));
}
