import type { Anything, Functions, Tuple, Unchecked } from "../types";

export interface Case<Index extends number = number, Value = unknown> {
  readonly index: Index;
  readonly value: Value;
}

/** A value of one of the types in `T`, with the index of that type. */
export type Variant<T extends Tuple> = {
  [K in keyof T]: Case<K extends `${infer Index extends number}` ? Index : number, T[K]>;
}[number];

/** For a case that narrowing has ruled out, whose type is gone with it. It is never called. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type RuledOut = ((value: any) => unknown) | Anything;

/** A function for each case of `V`, at its index. */
export type Handlers<V extends Case> = Tuple<RuledOut> & {
  readonly [C in V as C["index"]]: (value: C["value"]) => unknown;
};

export type Handled<H, Index> = H[Index & keyof H] extends (...args: never) => infer R ? R : never;

export type MappedVariant<V extends Case, H> = V extends unknown
  ? Case<V["index"], Handled<H, V["index"]>>
  : never;

/** The case `index` of a variant. */
export function variant<Index extends number, Value>(
  index: Index,
  value: Value,
): Case<Index, Value> {
  if (!Number.isInteger(index) || index < 0) {
    throw new RangeError(`variant: expected an index of at least 0, found ${index}`);
  }
  return { index, value };
}

/** The result of the handler for the case that `v` is. Every case needs one. */
export function matchVariant<V extends Case, H extends Handlers<V>>(
  v: V,
  handlers: Functions<H>,
): Handled<H, V["index"]> {
  return handle("matchVariant", v, handlers) as Handled<H, V["index"]>;
}

/** The same case, holding the result of its function. */
export function mapVariant<V extends Case, H extends Handlers<V>>(
  v: V,
  fns: Functions<H>,
): MappedVariant<V, H> {
  return { index: v.index, value: handle("mapVariant", v, fns) } as MappedVariant<V, H>;
}

function handle(caller: string, { index, value }: Case, handlers: readonly unknown[]): unknown {
  const handler = handlers[index];
  if (typeof handler !== "function")
    throw new RangeError(`${caller}: there is no function for case ${index}`);
  return (handler as Unchecked)(value);
}
