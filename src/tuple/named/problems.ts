// What the compiler can tell is wrong with the declaration of a named tuple: a sentence, or `never`.
import type { NamedTupleMethods } from "./types";

/** A name that is repeated, or that every tuple has. */
export type NameProblem<N, Seen = never> = N extends readonly [
  infer Name extends string,
  ...infer Others,
]
  ? IsOneLiteral<Name> extends false
    ? NameProblem<Others, Seen>
    : Name extends ""
      ? "a field needs a name"
      : Name extends Taken | IndexLike<Name>
        ? `the field ${Name} clashes with a member of every tuple`
        : Name extends Seen
          ? `the field ${Name} is named twice`
          : NameProblem<Others, Seen | Name>
  : never;

type Taken =
  | keyof unknown[]
  | keyof typeof Object.prototype
  | keyof NamedTupleMethods<[], []>
  | "toJSON"
  | "__proto__";

type IndexLike<
  Name,
  Rest = Name,
> = Rest extends `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${infer After}`
  ? IndexLike<Name, After>
  : Rest extends ""
    ? Name
    : never;

// The dot keeps `toString` and the like from being found on every object.
type IsOneLiteral<Name extends string, All = Name> =
  Record<never, never> extends Record<`.${Name}`, unknown>
    ? false
    : Name extends unknown
      ? [All] extends [Name]
        ? true
        : false
      : never;

/** A default in the options `O` that cannot be of the type that `T` gives its field. */
export type DefaultProblem<N extends readonly string[], T, O> = O extends {
  defaults: infer Defaults;
}
  ? {
      [K in keyof N]: N[K] extends keyof Defaults
        ? MaySuit<Defaults[N[K]], T[K & keyof T]> extends true
          ? never
          : `the default of ${N[K]} is not of the field's type`
        : never;
    }[number]
  : never;

/** The type of a default is wider than its value in a variable, and read-only where it is written in place. */
type MaySuit<Default, Field> = [Default] extends [Field]
  ? true
  : true extends Alike<Default, Field>
    ? true
    : false;

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** For each pair of members of the two unions. No literal has a brand, so a brand is taken on trust. */
type Alike<Default, Field> = Default extends unknown
  ? Field extends Default
    ? true
    : Default extends Field
      ? true
      : Field extends Primitive
        ? [Extract<Default, Primitive> & Field] extends [never]
          ? false
          : true
        : Default extends Primitive | ((...args: never) => unknown)
          ? false
          : false extends PartsSuit<Default, Field>
            ? false
            : true
  : never;

/** A verdict for each element or property. */
type PartsSuit<Default, Field> = Field extends readonly unknown[]
  ? Default extends readonly unknown[]
    ? | MaySuit<Default["length"], Field["length"]>
      | ("0" extends keyof Default & keyof Field
          ? KeysSuit<Default, Field, keyof Field & `${number}`>
          : MaySuit<Default[number], Field[number]>)
    : false
  : Field extends (...args: never) => unknown
    ? false
    : KeysSuit<Default, Field, keyof Field>;

type KeysSuit<Default, Field, Key extends keyof Field> = Key extends keyof Default
  ? MaySuit<Default[Key], Field[Key]>
  : Record<never, never> extends Pick<Field, Key>
    ? MaySuit<Default[keyof Default & Key], Field[Key]>
    : false;
