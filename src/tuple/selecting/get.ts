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
 * The first element of the selected type.
 *
 * @throws TypeError if there is none.
 */
export function get<T extends Tuple, S extends Selector>(
  tuple: Plain<T>,
  selector: S & Present<FirstOfType<T, Selected<S>>>,
): Plucked<T, S>[0] {
  return tuple[indexOf("get", tuple, selector)] as Plucked<T, S>[0];
}
