import { testFor, type Overlap, type Selected, type Selector } from "../selecting/selector";
import type { Plain, Refused, Tuple } from "../types";
import type { Case, Variant } from "./variant";

/** A variant of the types that `S` selects. What `Value` adds, as `string[]` does to `Array`, is kept. */
export type Embedded<Value, S extends Tuple> = Variant<
  Extract<
    {
      -readonly [K in keyof S]: [Overlap<Value, Selected<S[K]>>] extends [never]
        ? Selected<S[K]>
        : Overlap<Value, Selected<S[K]>>;
    },
    Tuple
  >
>;

type Covering<Value, S extends Tuple> = [Value] extends [Selected<S[number]>]
  ? unknown
  : Refused<"each type of the variant needs a selector">;

/**
 * The value of `v` as a variant of more types, or of the same in another order. Its index is that of the
 * first selector that selects it.
 *
 * @throws TypeError if none does.
 */
export function embed<V extends Case, S extends Tuple<Selector>>(
  v: V,
  selectors: Plain<S> & Covering<V["value"], S>,
): Embedded<V["value"], S> {
  const { value } = v;
  const index = selectors.findIndex((selector) => testFor("embed", selector)(value));
  if (index === -1) throw new TypeError(`embed: no selector selects the value of case ${v.index}`);
  return { index, value } as Embedded<V["value"], S>;
}
