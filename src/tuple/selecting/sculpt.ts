import { indexOf, type Plucked, type Present, type Selector } from "./selector";
import type { Plain, Tuple } from "../types";

export type Sculpted<T extends Tuple, S, Picked extends unknown[] = []> = S extends readonly [
  infer First,
  ...infer Others,
]
  ? Plucked<T, First> extends infer Outcome
    ? Outcome extends [infer Value, infer Rest extends Tuple]
      ? Sculpted<Rest, Others, [...Picked, Value]>
      : never
    : never
  : S extends readonly []
    ? [Picked, [...T]]
    : [[...Picked, ...T[number][]], T[number][]];

/**
 * One element for each selector, in their order, and the rest. No element is picked twice.
 *
 * @throws TypeError if a selector finds none.
 */
export function sculpt<T extends Tuple, S extends Tuple<Selector>>(
  tuple: Plain<T>,
  selectors: Plain<S> & Present<Sculpted<T, S>>,
): Sculpted<T, S> {
  const rest: unknown[] = [...tuple];
  const picked = selectors.map((selector) => rest.splice(indexOf("sculpt", rest, selector), 1)[0]);
  return [picked, rest] as Sculpted<T, S>;
}
