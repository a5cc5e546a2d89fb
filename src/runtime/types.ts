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

/** The tuple `T`, for a parameter. From a named tuple it infers only the elements, and not the methods. */
export type Plain<T> = T & { fieldValues?(): T };

/** A mapped type over a tuple type parameter is an array to TypeScript, but not an `ArrayLike`. */
export type Indexed<E = unknown> = readonly E[] | ArrayLike<E>;

/** One `R` for each element of `T`. */
export type Each<T extends Tuple, R> = { -readonly [K in keyof T]: R };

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
