import { typle, typleFor, type Tuple, type Zip } from "typle.macro";

export function zip<A extends Tuple, B extends Tuple>(a: A, b: B): Zip<A, B> {
  typle(a, b, { min: 1, max: 12 });
  return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
}

export default function main(): [[string, number], [string, number], [string, number]] {
  return zip(["LHR", "FCO", "ZRH"], [51.5, 41.8, 47.5]);
}
