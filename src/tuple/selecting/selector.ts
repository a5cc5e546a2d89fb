import type { Refused, Tuple } from "../types";

type Class<T = unknown> = abstract new (...args: never) => T;
type Guard<T> = { check(value: unknown): value is T }["check"];

/** `String`, `Number`, `Boolean`, `BigInt`, `Symbol`, a class, or a type guard. */
export type Selector = Class | BigIntConstructor | SymbolConstructor | Guard<unknown>;

type Primitives =
  | [StringConstructor, string]
  | [NumberConstructor, number]
  | [BooleanConstructor, boolean]
  | [BigIntConstructor, bigint]
  | [SymbolConstructor, symbol];

/** The type that `S` selects. */
export type Selected<S> = S extends Primitives[0]
  ? Extract<Primitives, [S, unknown]>[1]
  : S extends ArrayConstructor
    ? Tuple
    : S extends ObjectConstructor
      ? object
      : S extends Class<infer Instance>
        ? Instance
        : S extends Guard<infer Guarded>
          ? Guarded
          : never;

/** The type whose every value `S` selects. A guard may reject some values of its type, if that has several. */
export type SurelySelected<S> = S extends Class | Primitives[0] ? Selected<S> : Sole<Selected<S>>;

/** `W` if it has one value, as `null` and `"a"` do. */
type Sole<W, All = W> = W extends unknown
  ? [All] extends [W]
    ? W extends null | undefined | boolean
      ? W
      : W extends string | number | bigint
        ? Record<never, never> extends Record<`${W}`, unknown>
          ? never
          : W
        : never
    : never
  : never;

/** The values of `E` that are also of type `W`. */
export type Overlap<E, W> = E extends W ? E : W extends E ? W : never;

/**
 * `[value, rest]` for the first element of `T` that `S` selects. An element that it only may select, such
 * as a union, makes it a union of both outcomes. `never` where it can select none.
 */
export type Plucked<T, S> = [SurelySelected<S>] extends [never]
  ? AnyOfType<T, Selected<S>>
  : FirstOfType<T, Selected<S>>;

/** `[value, rest]` for the first element that is a `W`. It never waits for the type of a later one. */
export type FirstOfType<T, W, Before extends unknown[] = [], Earlier = never> = T extends readonly [
  infer Head,
  ...infer Rest,
]
  ? [Head] extends [W]
    ? Earlier | [Head, [...Before, ...Rest]]
    : FirstOfType<
        Rest,
        W,
        [...Before, Head],
        Earlier | Found<Overlap<Head, W>, [...Before, ...Rest]>
      >
  : Earlier | InTail<T, W, Before>;

/** `[value, rest]` for each element that may be a `W`. */
export type AnyOfType<T, W, Before extends unknown[] = [], Earlier = never> = T extends readonly [
  infer Head,
  ...infer Rest,
]
  ? AnyOfType<Rest, W, [...Before, Head], Earlier | Found<Overlap<Head, W>, [...Before, ...Rest]>>
  : Earlier | InTail<T, W, Before>;

type InTail<T, W, Before extends unknown[]> = T extends Tuple
  ? Found<Overlap<T[number], W>, [...Before, ...T[number][]]>
  : never;

type Found<Value, Rest> = [Value] extends [never] ? never : [Value, Rest];

/** For a parameter: makes it a type error where nothing is found. */
export type Present<Outcome> = [Outcome] extends [never]
  ? Refused<"the tuple has no element of this type">
  : unknown;

/** The index of the first element that `selector` selects. */
export function indexOf(caller: string, tuple: readonly unknown[], selector: Selector): number {
  const index = tuple.findIndex(testFor(caller, selector));
  if (index !== -1) return index;
  throw new TypeError(
    `${caller}: the tuple has no element for ${selector.name || "this type guard"}`,
  );
}

/** A function that tells whether `selector` selects a value. */
export function testFor(caller: string, selector: Selector): (value: unknown) => boolean {
  if (typeof selector !== "function") {
    throw new TypeError(
      `${caller}: expected a constructor or a type guard, found ${String(selector)}`,
    );
  }
  const primitives: unknown[] = [String, Number, Boolean, BigInt, Symbol];
  if (primitives.includes(selector)) return (value) => typeof value === selector.name.toLowerCase();
  if ((selector as unknown) === Array) return Array.isArray;
  if (isClass(selector)) return (value) => value instanceof selector;
  // A constructor compiled to ES5 may look like any function, so its instances are tried first.
  const mayConstruct = selector.prototype !== undefined;
  return (value) =>
    (mayConstruct && value instanceof selector) || (selector as Guard<unknown>)(value);
}

function isClass(selector: Selector): boolean {
  const { value: prototype, writable } =
    Object.getOwnPropertyDescriptor(selector, "prototype") ?? {};
  if (!prototype) return false;
  const hasMethods = Reflect.ownKeys(prototype).length > 1;
  return (
    !writable ||
    hasMethods ||
    Object.getPrototypeOf(Object.getPrototypeOf(prototype) ?? prototype) !== null
  );
}
