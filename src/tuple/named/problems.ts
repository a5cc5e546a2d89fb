// What the compiler can tell is wrong with the declaration of a named tuple: a sentence, or `never`.
import type { NamedTupleMethods } from "./types";

/** A name that is repeated, or that every tuple has. */
export type NameProblem<N, Seen = never> = N extends readonly [
  infer Name extends string,
  ...infer Others,
]
  ? IsOneLiteral<Name> extends false
    ? NameProblem<Others, Seen>
    : Name extends Taken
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

type IsOneLiteral<Name extends string, All = Name> =
  Record<never, never> extends Record<Name, unknown>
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
  : [Writable<Default>] extends [Field]
    ? true
    : [Extract<Field, Default>] extends [never]
      ? false
      : true;

type Writable<T> = T extends (...args: never) => unknown
  ? T
  : { -readonly [K in keyof T]: Writable<T[K]> };
