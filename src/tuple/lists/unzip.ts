import { typle, typleFor } from "typle.macro";
import type { Plain, Tuple } from "../types";

type Pair = readonly [unknown, unknown];
export type Column<T extends Tuple<Pair>, Side extends 0 | 1> = {
  -readonly [K in keyof T]: T[K][Side & keyof T[K]];
};
export type Unzip<T extends Tuple<Pair>> = [Column<T, 0>, Column<T, 1>];

/** The first halves of the pairs, and their second halves. */
export function unzip<T extends Tuple<Pair>>(pairs: Plain<T>): Unzip<T> {
  typle(pairs, { unroll: 8 });
  return [
    typleFor(pairs, (pair: Pair) => pair[0]) as Column<T, 0>,
    typleFor(pairs, (pair: Pair) => pair[1]) as Column<T, 1>,
  ];
}
