import type { Refused, Tuple } from "../runtime/types";

export type {
  Anything,
  ArrayHint,
  Each,
  Plain,
  Refused,
  Repeat,
  Tuple,
  TupleHints,
  Typed,
  Zip,
} from "../runtime/types";

/** The results of a tuple of functions. */
export type Results<F> = {
  -readonly [K in keyof F]: F[K] extends (...args: never) => infer R ? R : never;
};

/** The element `K` of `T`, where `K` is a key of another tuple. */
export type At<T extends Tuple, K> = K extends keyof T ? T[K] : T[number];

/** For a parameter of type `B`: makes it a type error unless it can be as long as `A`. */
export type AsLongAs<A extends Tuple, B extends Tuple> = number extends A["length"] | B["length"]
  ? unknown
  : { length: A["length"] } | Refused<`the lengths differ: this has to be ${A["length"]} long`>;

/**
 * Any value, unless there is a `Problem`. One that waits for a type parameter counts as none, as the key
 * is then `string`, where a conditional type would refuse every generic caller.
 */
export type Unless<Problem extends string> = {
  [passed: string]: unknown;
  refused: Refused<Problem>;
}[[Problem] extends [never] ? string : "refused"];

/** A tuple of functions `F`, for a parameter. The second member makes TypeScript 5.0 infer a tuple. */
export type Functions<F> = F | readonly [never];

/** Why a fold refuses a tuple of functions. */
export type WrongSteps =
  "each element needs a function, which takes that element and the result of the step before";

/** Any function, for an implementation whose overloads have checked the types. */
export type Unchecked = (...args: unknown[]) => unknown;

/**
 * For the parameters of a macro's callback, whose types differ from step to step. Plain tsc cannot
 * follow them. Expansion drops the parameters, and `typle check` then sees each step's real type.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type PerStep = any;
