// Older compilers take fewer mapped types for arrays, and let a few more mistakes pass.
import { typle, typleFor, typleImpl, type Tuple } from "typle.macro";
import * as t from "typle.macro/tuple";
import { is } from "./exact.js";

export function unboxed<T extends Tuple>(...boxes: { [K in keyof T]: { value: T[K] } }) {
  typle(boxes);
  return typleFor(boxes, (box) => box.value);
}

// @ts-expect-error two elements need two functions
t.foldLeft([1, 2], 0, [(acc: number) => acc]);
// @ts-expect-error the first returns something
typleImpl([{ run: () => 1 }, { run: () => {} }], ["run"]);

const awaited = <T extends Tuple<number>>(tuple: T) => Promise.all(typleFor(tuple, async (x) => x));
is(awaited([1, 2]))<Promise<[number, number]>>();
