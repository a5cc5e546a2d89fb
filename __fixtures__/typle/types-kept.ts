import { typle, typleConst, typleFor, type Tuple, type Zip } from "typle.macro";

function zip<A extends Tuple, B extends Tuple>(a: A, b: B, label?: string): Zip<A, B> {
  type Local = A[number];
  typle(a as A, b!, { max: 1 });
  const keys = typleConst(["a"]);
  const sizes = typleFor(keys, (key) => key.length);
  void [label, sizes];
  return typleFor(a, <X>(x: X, i: number) => [x as X as Local, b[i as typeof i]]) as Zip<A, B>;
}

export default () => zip(["a"] as const, [1] satisfies number[]);
