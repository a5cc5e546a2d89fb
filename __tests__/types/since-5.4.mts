// Older compilers take fewer mapped types for arrays, and let a few more mistakes pass.
import { typle, typleFor, typleImpl, type Tuple } from "typle.macro";
import * as t from "typle.macro/tuple";

export function unboxed<T extends Tuple>(...boxes: { [K in keyof T]: { value: T[K] } }) {
  typle(boxes);
  return typleFor(boxes, (box) => box.value);
}

// @ts-expect-error two elements need two functions
t.foldLeft([1, 2], 0, [(acc: number) => acc]);
// @ts-expect-error the first returns something
typleImpl([{ run: () => 1 }, { run: () => {} }], ["run"]);

export async function awaited<T extends Tuple<number>>(tuple: T): Promise<number[]> {
  return [...(await Promise.all(typleFor(tuple, async (x) => x)))];
}
