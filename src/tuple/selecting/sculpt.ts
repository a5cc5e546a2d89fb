import {
  indexOf,
  type FirstOfType,
  type Plucked,
  type Present,
  type Selected,
  type Selector,
} from "./selector";
import type { Plain, Tuple } from "../types";

/** `[picked, rest]`. With `Trusting`, a guard is taken to accept every value of its type. */
export type Sculpted<
  T extends Tuple,
  S,
  Trusting = false,
  Picked extends unknown[] = [],
> = S extends readonly [infer First, ...infer Others]
  ? AfterPick<
      Trusting extends true ? FirstOfType<T, Selected<First>> : Plucked<T, First>,
      Others,
      Trusting,
      Picked
    >
  : S extends readonly []
    ? [Picked, [...T]]
    : [[...Picked, ...T[number][]], T[number][]];

type AfterPick<Outcome, Others, Trusting, Picked extends unknown[]> = Outcome extends [
  infer Value,
  infer Rest extends Tuple,
]
  ? Sculpted<Rest, Others, Trusting, [...Picked, Value]>
  : never;

/**
 * One element for each selector, in their order, and the rest. No element is picked twice.
 *
 * @throws TypeError if a selector finds none.
 */
export function sculpt<T extends Tuple, S extends Tuple<Selector>>(
  tuple: Plain<T>,
  selectors: Plain<S> & (Present<Sculpted<T, S>> | Present<Sculpted<T, S, true>>),
): Sculpted<T, S> {
  const rest: unknown[] = [...tuple];
  const picked = selectors.map((selector) => rest.splice(indexOf("sculpt", rest, selector), 1)[0]);
  return [picked, rest] as Sculpted<T, S>;
}
