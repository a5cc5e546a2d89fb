import { typleConst, typleFold, typleInline } from "typle.macro";

export type Vector = number[] | Float32Array | Float64Array;

const between = typleInline((from: number, to: number, t: number) => from + t * (to - from));

/** The operations on vectors of `size` numbers. A result goes into `out`, which may be an operand. */
const vectors = typleInline((size: number) => {
  const fill = typleInline(<V extends Vector>(out: V, component: (i: number) => number): V => {
    for (let i = typleConst(0); i < size; i++) out[i] = component(i);
    return out;
  });
  const dot = typleInline((a: Vector, b: Vector) =>
    typleFold(size, 0, (sum, i) => sum + a[i]! * b[i]!),
  );
  return {
    add: <V extends Vector>(out: V, a: Vector, b: Vector) => fill(out, (i) => a[i]! + b[i]!),
    scale: <V extends Vector>(out: V, a: Vector, by: number) => fill(out, (i) => a[i]! * by),
    lerp: <V extends Vector>(out: V, a: Vector, b: Vector, t: number) =>
      fill(out, (i) => between(a[i]!, b[i]!, t)),
    dot,
    normalize<V extends Vector>(out: V, a: Vector): V {
      const square = dot(a, a);
      const factor = square > 0 ? 1 / Math.sqrt(square) : 0;
      return fill(out, (i) => a[i]! * factor);
    },
  };
});

// Each name becomes a plain function, so a bundler keeps only those in use.
export const {
  add: add2,
  scale: scale2,
  lerp: lerp2,
  dot: dot2,
  normalize: normalize2,
} = vectors(2);
export const {
  add: add3,
  scale: scale3,
  lerp: lerp3,
  dot: dot3,
  normalize: normalize3,
} = vectors(3);
export const {
  add: add4,
  scale: scale4,
  lerp: lerp4,
  dot: dot4,
  normalize: normalize4,
} = vectors(4);

export default function main(): unknown[] {
  return [
    add2([0, 0], [1, 2], [3, 4]),
    dot3([1, 2, 3], [4, 5, 6]),
    normalize4([0, 0, 0, 0], [2, 2, 2, 2]),
  ];
}
