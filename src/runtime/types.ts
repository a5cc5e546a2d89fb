/** Any tuple of `T`. As a bound (`A extends Tuple`) it makes array literals infer as tuples. */
export type Tuple<T = unknown> = readonly [] | readonly T[];

/** `N` elements of type `T`, or `T[]` where `N` is not a whole literal. */
export type Repeat<T, N extends number> = N extends unknown
  ? number extends N
    ? T[]
    : `${N}` extends `-${string}`
      ? []
      : `${N}` extends `${string}${"." | "e"}${string}` | FiveDigits
        ? T[]
        : Extract<RepeatDigits<T, `${N}`, []>, T[]>
  : never;

/** The pairs of the elements of `A` and `B`. */
export type Zip<A extends Tuple, B extends Tuple> = {
  -readonly [K in keyof A]: [A[K], K extends keyof B ? B[K] : B[number]];
};

/** The tuple `T`, for a parameter. */
export type Plain<T> = T & TupleHints<T> & ArrayHint<T>;

/**
 * From a `Mapped` that waits for a type parameter, infers its array. No conditional type could look into
 * the `Mapped`, so a result would wait too, and a check would refuse it. Any value fits.
 */
export type ArrayHint<T> = { [key: string]: unknown; whilePending: T }[[keyof T] extends [unknown]
  ? "any value"
  : string];

export interface TupleHints<T> extends ElementHints<T> {
  /** A type whose members are all optional refuses a value that has none of them. */
  readonly length?: number;
}

export interface ElementHints<T> {
  /** From a named tuple, infers only the elements, and not the methods. */
  fieldValues?(): T;
  /** Without this, TypeScript 5.0 infers an array from a literal. */
  readonly 0?: T[number & keyof T] | Anything;
}

/** As `unknown`, but the other members of a union still type the expression that it is given. */
export type Anything = NonNullable<unknown> | null | undefined;

/** No value has this type. In a parameter, it puts `Why` into the compiler's message. */
export interface Refused<Why extends string> {
  readonly "typle.macro": Why;
}

/** For the first value of an accumulator: refuses `[]`, to which nothing could be added. */
export type Typed<A> = [A] extends [never[]]
  ? Refused<"an empty accumulator needs a type, as in `[] as number[]`">
  : unknown;

/** A mapped type over a tuple type parameter is an array to TypeScript, but not an `ArrayLike`. */
export type Indexed<E = unknown> = readonly E[] | ArrayLike<E>;

/** One `R` for each element of `T`. */
export type Each<T extends Tuple, R> = { -readonly [K in keyof T]: R };

/**
 * One `R` for each element of `T`. While `T` is a type parameter it is read and assigned as an `R[]`,
 * since the key is then any `string`.
 */
export type Mapped<T extends Tuple, R> = Stages<Shaped<T, R>, R[]>[[T] extends [unknown]
  ? "known"
  : string];

/** `whilePending` is what `ArrayHint` infers from. */
type Stages<Known, Pending> = { known: Known; whilePending: Pending } & Record<string, Pending>;

// A mapped type makes no array of a branded tuple.
type Shaped<T extends Tuple, R> = T[number][] extends T
  ? R[]
  : Each<T, R> extends unknown[]
    ? Each<T, R>
    : Repeat<R, T["length"]>;

/** One `T` for each integer from `Start` up to, and without, `End`. */
export type Span<T, Start extends number, End extends number> = number extends Start | End
  ? T[]
  : Start extends unknown
    ? End extends unknown
      ? Each<[...Between<Negated<End>, Negated<Start>>, ...Between<Start, End>], T>
      : never
    : never;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

// A tuple type holds at most 9,999 elements.
type FiveDigits = `${number}${number}${number}${number}${number}`;

// One step for each decimal digit, as one step for each element would pass the compiler's depth limit.
type RepeatDigits<
  T,
  Digits extends string,
  Done extends unknown[],
> = Digits extends `${infer Next extends Digit}${infer Rest}`
  ? RepeatDigits<T, Rest, [...TenTimes<Done>, ...UpToNine<T>[Next]]>
  : Done;

type TenTimes<T extends unknown[]> = [...T, ...T, ...T, ...T, ...T, ...T, ...T, ...T, ...T, ...T];

type UpToNine<T> = [
  [],
  [T],
  [T, T],
  [T, T, T],
  [T, T, T, T],
  [T, T, T, T, T],
  [T, T, T, T, T, T],
  [T, T, T, T, T, T, T],
  [T, T, T, T, T, T, T, T],
  [T, T, T, T, T, T, T, T, T],
];

type Negated<N extends number> = `${N}` extends `-${infer Size extends number}` ? Size : 0;

type Between<Start extends number, End extends number> =
  Repeat<0, End> extends [...Repeat<0, Start>, ...infer Rest] ? Rest : [];
