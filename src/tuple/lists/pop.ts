import { typle, typleFor } from "typle.macro";
import type { Plain, Tuple } from "../types";

export type Head<T extends Tuple> = T extends readonly []
  ? undefined
  : T extends readonly [infer First, ...unknown[]]
    ? First
    : T[number] | undefined;

export type Tail<T extends Tuple> = T extends readonly []
  ? []
  : T extends readonly [unknown, ...infer Rest]
    ? Rest
    : T[number][];

/** The first element, and the rest. The empty tuple gives `[undefined, []]`. */
export function pop<T extends Tuple>(tuple: Plain<T>): [Head<T>, Tail<T>] {
  const head = (tuple as Tuple)[0] as Head<T>;
  typle(tuple, { unroll: 8 });
  return [head, typleFor(1, tuple.length, (i) => tuple[i]) as Tail<T>];
}
