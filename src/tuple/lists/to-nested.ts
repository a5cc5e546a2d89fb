import type { Plain, Tuple } from "../types";

export type Nested<T extends Tuple> = T extends readonly []
  ? []
  : T extends readonly [infer Only]
    ? Only
    : T extends readonly [infer Head, ...infer Rest]
      ? [Head, Nested<Rest>] | ([] extends Rest ? Head : never)
      : unknown;

/** Pairs nested to the right: `[a, b, c]` gives `[a, [b, c]]`, `[a]` gives `a`, and `[]` gives `[]`. */
export function toNested<T extends Tuple>(tuple: Plain<T>): Nested<T> {
  const items: readonly unknown[] = tuple;
  return (items.length === 0 ? [] : items.reduceRight((rest, item) => [item, rest])) as Nested<T>;
}
