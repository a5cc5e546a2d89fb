import { typle, typleFold } from "typle.macro";
import type { Functions, Plain, Refused, Tuple, Typed, Unchecked, WrongSteps } from "../types";

type Steps<T extends Tuple> = {
  readonly [K in keyof T]: (acc: never, element: T[K], i: number) => unknown;
};

/** The result of running `F` from its end, in a tuple of one, or `never` if one cannot take what the next gives. */
export type FoldedRight<F, A> = F extends readonly [...infer Front, infer Last]
  ? Last extends (acc: A, ...rest: never[]) => infer Result
    ? FoldedRight<Front, Result>
    : never
  : [A];

/** Until the functions are inferred, `F` is its bound, and there is nothing to check. */
type Chained<T extends Tuple, F, A> =
  Steps<T> extends F
    ? unknown
    : [FoldedRight<F, A>] extends [never]
      ? Refused<"each function has to take what the one after it returns">
      : unknown;

/**
 * Passes an accumulator through `f` with each element, last to first. With a tuple of functions, each
 * element goes to the one at its index, and the accumulator may change type at each step. TypeScript
 * infers from left to right, so there `acc` needs a written type.
 *
 * @throws RangeError unless there is one function for each element.
 */
export function foldRight<E, A>(
  tuple: readonly E[],
  init: A,
  f: (acc: A, element: E, i: number) => A,
): A;
export function foldRight<T extends Tuple, A, F extends Steps<T>>(
  tuple: Plain<T>,
  init: A,
  fns: Functions<F & Chained<T, F, A>>,
): FoldedRight<F, A>[0];
// TypeScript 7 reports only the last overload that fails, so this one gives the reasons.
export function foldRight<E, A>(
  tuple: readonly E[],
  init: A & Typed<A>,
  f: ((acc: A, element: E, i: number) => A) | Refused<WrongSteps>,
): A;
export function foldRight(tuple: readonly unknown[], init: unknown, f: unknown): unknown {
  return typeof f === "function"
    ? foldAll(tuple, init, f as Unchecked)
    : foldEach(tuple, init, f as Unchecked[]);
}

function foldAll(tuple: readonly unknown[], init: unknown, f: Unchecked): unknown {
  typle(tuple, { unroll: 8 });
  const last = tuple.length - 1;
  return typleFold(tuple.length, init, (acc, i) => f(acc, tuple[last - i], last - i));
}

function foldEach(tuple: readonly unknown[], init: unknown, fns: readonly Unchecked[]): unknown {
  typle(tuple, fns, { unroll: 8 });
  const last = tuple.length - 1;
  return typleFold(tuple.length, init, (acc, i) => {
    const f = fns[last - i]!;
    return f(acc, tuple[last - i], last - i);
  });
}
