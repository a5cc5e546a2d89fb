import {
  indexOf,
  type FirstOfType,
  type Plucked,
  type Present,
  type Selected,
  type Selector,
} from "./selector";
import type { Plain, Tuple } from "../types";

/**
 * The first element of the selected type, and the tuple without it.
 *
 * @throws TypeError if there is none.
 */
export function pluck<T extends Tuple, S extends Selector>(
  tuple: Plain<T>,
  selector: S & Present<FirstOfType<T, Selected<S>>>,
): Plucked<T, S> {
  const rest: unknown[] = [...tuple];
  const [value] = rest.splice(indexOf("pluck", rest, selector), 1);
  return [value, rest] as Plucked<T, S>;
}
