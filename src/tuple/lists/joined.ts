import type { Tuple } from "../types";

/** One tuple for each number of optional elements that `T` may have. */
export type EachLength<T extends Tuple, Front extends unknown[] = []> = T extends unknown
  ? "0" extends keyof T
    ? T extends readonly [unknown?, ...infer Rest]
      ? ([] extends T ? Front : never) | EachLength<Rest, [...Front, First<T>]>
      : never
    : [...Front, ...T]
  : never;

/** Under `exactOptionalPropertyTypes`, an optional element that is there is not `undefined`. */
type First<T extends Tuple> = [undefined] extends [0?] ? T[0] : Required<T>[0];

/**
 * For a parameter: infers as `Outline` which elements are optional, and checks nothing. For a type parameter
 * it reads the bound, so a condition on `Outline` is settled even in a generic function.
 */
export type Outlined<Outline> = { readonly [K in keyof Outline]: unknown } | NonNullable<unknown>;

/** `A`, then `B`. A spread alone would make the optional elements of `A` required. */
export type Joined<A extends Tuple, B extends Tuple, Outline> = Outline extends Tuple
  ? [OptionalIndex<Outline>] extends [never]
    ? [...A, ...B]
    : [...EachLength<A>, ...B]
  : [...A, ...B];

// Not by `Required`, which makes `any` of the outline of `[...T]`.
type OptionalIndex<Outline, K = keyof Outline & `${number}`> = K extends keyof Outline
  ? Record<never, never> extends Pick<Outline, K>
    ? K
    : never
  : never;
