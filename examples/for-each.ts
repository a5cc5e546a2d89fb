import { typle, typleConst, type Tuple } from "typle.macro";

export function forEach<T extends Tuple>(tuple: T, visit: (element: T[number]) => void): void {
  typle(tuple);
  for (const element of typleConst(tuple)) visit(element);
}

export function enumerate<T extends Tuple>(
  tuple: T,
  visit: (i: number, element: T[number]) => void,
): void {
  typle(tuple);
  for (const [i, element] of typleConst(tuple.entries())) visit(i, element);
}

/** Replaces each element with what `change` makes of it. */
export function update<E>(tuple: E[], change: (element: E, i: number) => E): void {
  typle(tuple);
  for (const [i, element] of typleConst(tuple.entries())) tuple[i] = change(element, i);
}

export default function main(): unknown[] {
  const seen: string[] = [];
  forEach([1, "two"], (element) => seen.push(typeof element));
  enumerate(["a", true], (i, element) => seen.push(`${i}: ${element}`));
  const weights = [5, 5, 5];
  update(weights, (weight, i) => weight * i);
  return [seen, weights];
}
