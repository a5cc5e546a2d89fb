import type * as t from "@babel/types";
import type { Scope } from "./scope";

export type Primitive = number | string | boolean | null | undefined;

export const UNKNOWN: unique symbol = Symbol("unknown");

export interface KnownTuple {
  kind: "tuple";
  /** Absent where only the running program knows it. */
  length: number | undefined;
  /** The length could have changed, so relying on it takes a check. */
  assumed: boolean;
  /** Present where the contents never change. */
  elements?: readonly Known[];
  /** The elements by the word of `typleConst`, where the file might change them. Relying on one takes a check. */
  presumed?: readonly Known[];
  /** Absent for an array with holes, and for a tuple that only `typle` vouches for. */
  form?: "array" | "typed";
  /** A `typle` statement names it, and this is the copy for its length. */
  named?: boolean;
  /** Only `typle` vouches for its length, and its function hands it on. */
  isHandedOn?: boolean;
}

/** An object that never changes. Its members are in JavaScript's own key order. */
export interface KnownObject {
  kind: "object";
  members: ReadonlyMap<string, Known>;
  /** It has other members too. */
  isEnum?: boolean;
  /** Only the word of `typleConst` says that it gets no more. */
  strays?: boolean;
}

/** A function of the source, with the place where it was made. */
export interface Closure {
  kind: "function";
  node: t.Function;
  scope: Scope;
  /** What `this` was there. */
  receiver: number;
  strict: boolean;
  /** Each call of it is written out. */
  inline: boolean;
  /** The argument of the `typleInline` that made another module's function inline. */
  demandedBy?: t.Node;
}

/** What is known of a value at build time. */
export type Known = Primitive | KnownTuple | KnownObject | Closure | typeof UNKNOWN;

export const ANY_TUPLE: KnownTuple = { kind: "tuple", length: undefined, assumed: true };

export function isStatic(known: Known): known is Primitive {
  return known === null || (typeof known !== "symbol" && typeof known !== "object");
}

export function isTuple(known: Known): known is KnownTuple {
  return typeof known === "object" && known?.kind === "tuple";
}

export function isObject(known: Known): known is KnownObject {
  return typeof known === "object" && known?.kind === "object";
}

export function isClosure(known: Known): known is Closure {
  return typeof known === "object" && known?.kind === "function";
}

/** The length of a tuple, where that needs no check. */
export function certainLength(known: Known): number | undefined {
  return isTuple(known) && !known.assumed ? known.length : undefined;
}

/** The length for code that is no macro, such as a spread: that has to stay right if the tuple grows. */
export function lastingLength(known: Known): number | undefined {
  return isTuple(known) && known.isHandedOn ? undefined : certainLength(known);
}

/** What `typeof` gives. `typle` vouches only for a length, which a string or a function has too. */
export function typeOf(known: Known): string | typeof UNKNOWN {
  if (known === UNKNOWN || (isTuple(known) && !known.form)) return UNKNOWN;
  return isClosure(known) ? "function" : typeof known;
}

/** A primitive that is as true and as nullish as `known`, for a test. */
export function asTest(known: Known): Primitive | typeof UNKNOWN {
  if (isStatic(known)) return known;
  return typeOf(known) === UNKNOWN ? UNKNOWN : true;
}

/** What holds of a value that is one of the two. */
export function either(first: Known, second: Known): Known {
  if (Object.is(first, second)) return first;
  if (!isTuple(first) || !isTuple(second)) return UNKNOWN;
  if (first.length !== second.length) return ANY_TUPLE;
  const form = first.form === second.form ? first.form : undefined;
  const others = second.elements;
  const elements = others && first.elements?.map((element, i) => either(element, others[i]));
  const assumed = first.assumed || second.assumed;
  const isHandedOn = first.isHandedOn || second.isHandedOn;
  return { kind: "tuple", length: first.length, assumed, form, elements, isHandedOn };
}

/** `known` outside the statements that made it, where a function of theirs can no longer be written out. */
export function outsideItsBlock(known: Known): Known {
  if (isClosure(known)) return known.scope.isCopy ? UNKNOWN : known;
  if (isTuple(known)) {
    const elements = known.elements?.every(isStatic) ? known.elements : known.elements?.map(leave);
    return { ...known, elements };
  }
  if (!isObject(known)) return known;
  return {
    ...known,
    members: new Map([...known.members].map(([key, each]) => [key, leave(each)])),
  };
}

// Data may share its parts, many times over.
const left = new WeakMap<object, Known>();

function leave(known: Known): Known {
  if (isStatic(known) || known === UNKNOWN) return known;
  if (!left.has(known)) {
    const outside = outsideItsBlock(known);
    left.set(known, outside);
    if (typeof outside === "object" && outside) left.set(outside, outside);
  }
  return left.get(known);
}

/** A value as an error message shows it. */
export function describe(value: Primitive): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}
