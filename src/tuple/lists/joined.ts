import type { Tuple } from "../types";

/** One tuple for each number of optional elements that `T` may have. */
export type EachLength<T extends Tuple, Front extends unknown[] = []> = T extends unknown
  ? "0" extends keyof T
    ? T extends readonly [unknown?, ...infer Rest]
      ? ([] extends T ? Front : never) | EachLength<Rest, [...Front, T[0]]>
      : never
    : [...Front, ...T]
  : never;

/**
 * For a parameter: infers as `Outline` which elements are optional, and checks nothing. For a type parameter
 * it reads the bound, so a condition on `Outline` is settled even in a generic function.
 */
export type Outlined<Outline> = { readonly [K in keyof Outline]: unknown } | NonNullable<unknown>;

/** `A`, then `B`. A spread alone would make the optional elements of `A` required. */
export type Joined<A extends Tuple, B extends Tuple, Outline> = Outline extends Tuple
  ? Outline extends Required<Outline>
    ? [...A, ...B]
    : [...EachLength<A>, ...B]
  : [...A, ...B];
