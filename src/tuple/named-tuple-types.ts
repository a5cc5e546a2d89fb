import type { Order } from "./compare";
import type { At, Tuple } from "./types";

export interface NamedTupleOptions<Name extends string = string> {
  /** The values of fields that are left out or `undefined`. */
  defaults?: { readonly [K in Name]?: unknown };
  /** The fields that cannot be assigned. */
  readonly?: readonly Name[];
}

type Names = readonly string[];
type Types<N extends Names> = { -readonly [K in keyof N]: unknown } & unknown[];
type Fixed<O> = O extends { readonly: readonly (infer Name)[] } ? Name : never;
type Defaulted<O> = O extends { defaults: infer Defaults } ? keyof Defaults : never;

/** A tuple type cannot make one element read-only. */
type Elements<T extends Tuple, ReadOnly> = [ReadOnly] extends [never] ? T : Readonly<T>;

type Fields<N extends Names, T extends Tuple> = {
  [K in keyof N & `${number}` as N[K] & string]: At<T, K>;
};

/** The elements of `T` but the one that `N` calls `Name`. */
type Without<T extends Tuple, N, Name> = [T, N] extends [
  readonly [infer Head, ...infer Rest],
  readonly [infer First, ...infer Others],
]
  ? First extends Name
    ? Rest
    : [Head, ...Without<Rest, Others, Name>]
  : [];

/** `T`, in which the last elements are optional where they have defaults. */
type Arguments<T extends Tuple, N, Optional> = [T, N] extends [
  readonly [...infer Front, infer Last],
  readonly [...infer Others, Optional],
]
  ? [...Arguments<Front, Others, Optional>, Last?]
  : [...T];

export interface NamedTupleMethods<N extends Names, T extends Tuple, ReadOnly = never> {
  fieldNames(): [...N];
  fieldValues(): Elements<T, ReadOnly>;
  fieldPairs(): { -readonly [K in keyof N]: [N[K], At<T, K>] };
  /** A shallow copy, of the same class. */
  clone(): this;
  equals(other: ArrayLike<unknown>): boolean;
  compare(other: ArrayLike<unknown>): Order;
  /** The value of one field, and a named tuple of the others. */
  pluckField<Name extends N[number]>(name: Name): FieldPlucked<N, T, ReadOnly, Name>;
}

export type FieldPlucked<N extends Names, T extends Tuple, ReadOnly, Name> = [
  Fields<N, T>[Name & keyof Fields<N, T>],
  NamedTuple<Extract<Without<N, N, Name>, Names>, Without<T, N, Name>, ReadOnly>,
];

/** A tuple of `T` whose elements are also the fields `N`. */
export type NamedTuple<N extends Names, T extends Tuple, ReadOnly = never> = Elements<T, ReadOnly> &
  Omit<Fields<N, T>, ReadOnly & string> &
  Readonly<Pick<Fields<N, T>, ReadOnly & keyof Fields<N, T>>> &
  NamedTupleMethods<N, T, ReadOnly>;

export interface NamedTupleClass<N extends Names, O> {
  new <T extends Types<N> = Types<N>>(
    ...values: [Defaulted<O>] extends [never] ? T : Arguments<T, N, Defaulted<O>>
  ): NamedTuple<N, T, Fixed<O>>;
  /**
   * An instance from an array, by position, or from a record or another named tuple, by name.
   *
   * @throws RangeError for a wrong length, and TypeError for a missing field.
   */
  from<Instance extends { fieldValues(): Tuple }>(
    this: new (...values: never) => Instance,
    source: SourceOf<N, ReturnType<Instance["fieldValues"]>, Defaulted<O>>,
  ): Instance;
}

type SourceOf<N extends Names, T extends Tuple, Optional> =
  | (Readonly<Arguments<T, N, Optional>> & { fieldNames?: never })
  | (Omit<Fields<N, T>, Optional & string> & Partial<Fields<N, T>> & object)
  | (Omit<Fields<N, T>, Optional & string> & Partial<Fields<N, T>> & Record<string, unknown>);
