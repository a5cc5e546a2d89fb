import type { Order } from "../comparing/compare";
import type { DefaultProblem } from "./problems";
import type { At, Refused, Tuple, Unless } from "../types";

export interface NamedTupleOptions<Name extends string = string> {
  /** The values of fields that are left out or `undefined`. */
  defaults?: { readonly [K in Name]?: unknown };
  /** The fields that cannot be assigned. */
  readonly?: readonly Name[];
  /** The fields whose names only a subclass can use, as `this.private.name`. */
  private?: readonly Name[];
}

type Names = readonly string[];
type Types<N extends Names> = { -readonly [K in keyof N]: unknown } & unknown[];
type Fixed<O> = O extends { readonly: readonly (infer Name)[] } ? Name : never;
type Hidden<O> = O extends { private: readonly (infer Name)[] } ? Name : never;
type Defaulted<O> = O extends { defaults: infer Defaults } ? keyof Defaults : never;

/** A tuple type cannot make one element read-only. */
type Elements<T extends Tuple, ReadOnly> = [ReadOnly] extends [never] ? T : Readonly<T>;

type Fields<N extends Names, T extends Tuple> = {
  [K in keyof N & `${number}` as N[K] & string]: At<T, K>;
};

/** The elements of `T` but the one that `N` calls `Name`. */
export type WithoutField<T extends Tuple, N, Name> = [T, N] extends [
  readonly [infer Head, ...infer Rest],
  readonly [infer First, ...infer Others],
]
  ? First extends Name
    ? Rest
    : [Head, ...WithoutField<Rest, Others, Name>]
  : [];

/** `T`, in which the last elements are optional where they have defaults. */
export type FieldArguments<T extends Tuple, N, Optional> = [T, N] extends [
  readonly [...infer Front, infer Last],
  readonly [...infer Others, Optional],
]
  ? [...FieldArguments<Front, Others, Optional>, Last?]
  : [...T];

export interface NamedTupleMethods<
  N extends Names,
  T extends Tuple,
  ReadOnly = never,
  Private = never,
> {
  fieldNames(): [...N];
  fieldValues(): Elements<T, ReadOnly>;
  fieldPairs(): { -readonly [K in keyof N]: [N[K], At<T, K>] };
  /** A shallow copy, of the same class. */
  clone(): this;
  equals(other: ArrayLike<unknown>): boolean;
  compare(other: ArrayLike<unknown>): Order;
  /** The value of one field, and a named tuple of the others. */
  pluckField<Name extends N[number]>(
    name: Name & Public<Name, Private>,
  ): FieldPlucked<N, T, ReadOnly, Name, Private>;
}

export type FieldPlucked<N extends Names, T extends Tuple, ReadOnly, Name, Private = never> = [
  Fields<N, T>[Name & keyof Fields<N, T>],
  NamedTuple<Extract<WithoutField<N, N, Name>, Names>, WithoutField<T, N, Name>, ReadOnly, Private>,
];

/** For a parameter: refuses the name of a private field. */
export type Public<Name, Private> = [Private] extends [never]
  ? unknown
  : [Name & Private] extends [never]
    ? unknown
    : Refused<"the field is private">;

/** The fields `F`, of which those in `ReadOnly` cannot be assigned. */
type Accessors<F, ReadOnly> = Omit<F, ReadOnly & string> & Readonly<Pick<F, ReadOnly & keyof F>>;

/** A tuple of `T` whose elements are also the fields `N`. */
export type NamedTuple<
  N extends Names,
  T extends Tuple,
  ReadOnly = never,
  Private = never,
> = Elements<T, ReadOnly> &
  ([Private] extends [never]
    ? Accessors<Fields<N, T>, ReadOnly>
    : Accessors<Omit<Fields<N, T>, Private & string>, ReadOnly> &
        PrivateFields<Accessors<Pick<Fields<N, T>, Private & keyof Fields<N, T>>, ReadOnly>>) &
  NamedTupleMethods<N, T, ReadOnly, Private>;

/** Only a class can declare a member that is protected. */
export declare class PrivateFields<F> {
  /** The private fields, for a subclass. */
  protected readonly private: F;
}

export interface NamedTupleClass<N extends Names, O> {
  new <T extends Types<N> & Unless<DefaultProblem<N, T, O>> = Types<N>>(
    ...values: [Defaulted<O>] extends [never] ? T : FieldArguments<T, N, Defaulted<O>>
  ): NamedTuple<N, T, Fixed<O>, Hidden<O>>;
  /**
   * An instance from an array, by position, or from a record or another named tuple, by name.
   *
   * @throws RangeError for a wrong length, and TypeError for a missing field.
   */
  from<Instance extends { fieldValues(): Tuple }>(
    this: new (...values: never) => Instance,
    source:
      | SourceOf<N, ReturnType<Instance["fieldValues"]>, Defaulted<O>>
      | NamedTuple<N, ReturnType<Instance["fieldValues"]>, N[number], Hidden<O>>,
  ): Instance;
}

type SourceOf<N extends Names, T extends Tuple, Optional> =
  | (Readonly<FieldArguments<T, N, Optional>> & { fieldNames?: never })
  | (Omit<Fields<N, T>, Optional & string> & Partial<Fields<N, T>> & object)
  | (Omit<Fields<N, T>, Optional & string> & Partial<Fields<N, T>> & Record<string, unknown>);
