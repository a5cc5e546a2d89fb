import { forEachOf, type Callback, type Source, type Visitor } from "./source";
import type { Each, ElementHints, Indexed, Mapped, Repeat, Span, Tuple } from "./types";

/**
 * Refuses a `Mapped` of what may be promises where `Promise.all` would make no array of it, as before
 * TypeScript 5.4. A compiler that maps an intersection of arrays to an array, as 5.4.5 does, is new enough.
 */
type Awaitable<R> =
  Each<[0] & 0[], 1> extends 1[]
    ? unknown
    : [Extract<R, PromiseLike<unknown>>] extends [never]
      ? unknown
      : never;

/** `E`, what the bound of `T` says of an element, if it says anything. `T[number]` could not be spread. */
type ElementOf<T extends Tuple, E> = unknown extends E ? T[number] : E;

/** Refuses a call while `T` waits for a type parameter. */
type Settled<T> = [T] extends [never] ? never : unknown;

/**
 * An array of the results of `f`, for each index of a count or a range, or each element of a tuple.
 *
 * @example typleFor(3, (i) => a[i] + b[i]) // becomes [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
 */
export function typleFor<N extends number, R>(count: N, f: (i: number) => R): Repeat<R, N>;
export function typleFor<Start extends number, End extends number, R>(
  start: Start,
  end: End,
  f: (i: number) => R,
): Span<R, Start, End>;
// The result of another `typleFor` in a generic function, which is as long as the tuple that it came from.
export function typleFor<R, Origin extends Tuple = never, E = never>(
  this: Awaitable<R>,
  tuple: Mapped<Origin, E>,
  f: (element: E, i: number) => R,
): Mapped<Origin, R>;
export function typleFor<const T extends Tuple, R>(
  tuple: T & ElementHints<T>,
  f: (element: T[number], i: number) => R,
): Each<T, R>;
// Only where the context asks for a mapped type over `Wanted`, as nothing else infers that.
export function typleFor<T extends Wanted, R, E, Wanted extends Tuple = never>(
  tuple: T & Tuple<E>,
  f: (element: ElementOf<T, E>, i: number) => R,
): Each<Wanted, R> & R[];
// A mapped type makes no array of a branded tuple, or of a subclass.
export function typleFor<T extends Tuple, R>(
  this: Settled<T>,
  tuple: T,
  f: (element: T[number], i: number) => R,
): R[];
export function typleFor<T extends Tuple, R, E = T[number]>(
  this: Awaitable<R>,
  tuple: T & Tuple<E>,
  f: (element: ElementOf<T, E>, i: number) => R,
): Mapped<T, R>;
// What `Awaitable` refuses.
export function typleFor<T extends Tuple, R>(
  tuple: T,
  f: (element: T[number], i: number) => R,
): R[];
export function typleFor<E, R>(tuple: Indexed<E>, f: (element: E, i: number) => R): R[];
export function typleFor<S extends Source, R>(source: S, f: Visitor<S, R>): R[];
export function typleFor(...args: unknown[]): unknown {
  const f = args.pop() as Callback;
  const results: unknown[] = [];
  forEachOf(args, (...item) => results.push(f(...item)));
  return results;
}
