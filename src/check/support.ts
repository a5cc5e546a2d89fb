/** A line that tsc rejects if a tuple's type did not get its length. */
export const PROBE = "_typleProbe";

/** What the copies use, for the end of a file. */
export const SUPPORT_TYPES = `
type _TypleLength<T> = T extends { length: infer N } ? (number extends N ? never : N) : never;
declare function _typleAnyArity<A extends unknown[], R>(f: (...args: A) => R): (...args: [...A, ...unknown[]]) => R;
type _TypleElement<T, I extends string> = T extends ArrayLike<infer E> ? (I extends keyof T ? T[I] : E) : never;
type _TypleElements<T, Slots> = { [I in keyof Slots]: _TypleElement<T, I & string> };
type _TypleSized<T, Slots extends unknown[]> = [T] extends [readonly unknown[]]
  ? _TypleElements<
      [Extract<T, { length: Slots["length"] }>] extends [never] ? T : Extract<T, { length: Slots["length"] }>,
      [T] extends [unknown[]] ? Slots : Readonly<Slots>
    >
  : T & { length: Slots["length"] };
`;
