import { descend, type Descent } from "./descent";
import { Kind, kindOf } from "./kind";

export type Order = -1 | 0 | 1;

/**
 * The lexicographic order, which is 0 exactly where `equals` holds. `NaN` sorts after every number.
 *
 * @throws TypeError on reaching two different objects that are neither tuples nor dates, and
 * where a cycle leaves it undecided.
 */
export function compare(a: ArrayLike<unknown>, b: ArrayLike<unknown>): Order {
  return compareTuples(a, b);
}

function compareTuples(a: ArrayLike<unknown>, b: ArrayLike<unknown>, descent?: Descent): Order {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = a[i] === b[i] ? 0 : compareElements(a[i], b[i], i, descent);
    if (order !== 0) return order;
  }
  return sign(a.length, b.length);
}

function compareElements(a: unknown, b: unknown, index: number, descent?: Descent): Order {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return sign(kind, kindOf(b));
  if (kind === Kind.Tuple)
    return compareTuples(a as unknown[], b as unknown[], descend("compare", descent, a, b));
  if (kind === Kind.Identity) {
    throw new TypeError(
      `compare: the elements at index ${index} differ, but values of type ${typeof a} have no order`,
    );
  }
  if (kind !== Kind.Number && kind !== Kind.Date) return sign(a as string, b as string);
  return sign(Number(a), Number(b)) || sign(Number.isNaN(Number(a)), Number.isNaN(Number(b)));
}

function sign<T>(a: T, b: T): Order {
  return a < b ? -1 : a > b ? 1 : 0;
}
