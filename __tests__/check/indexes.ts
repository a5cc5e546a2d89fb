import { typle, typleConst, typleFlatMap, typleFold, typleFor, type Tuple } from "typle.macro";

type Vec3 = readonly [number, number, number];

export const dot = (a: Vec3, b: Vec3) => typleFold(3, 0, (s, i) => s + a[i]! * b[i]!);
// expect: TS2493; TS2493
export const long = (a: Vec3, b: Vec3) => typleFold(4, 0, (s, i) => s + a[i]! * b[i]!);
// expect: TS2514
export const before = (a: Vec3) => typleFor(3, (i) => a[i - 1]);
// expect: trusted
export const unknownLength = (a: number[]) => typleFor(3, (i) => a[i]!);
// expect: trusted
export const unknownIndex = (a: Vec3, k: number) => typleFor(3, (i) => a[i + k]!);

export function local(a: number[]) {
  const m = typleFor(16, (i) => a[i]);
  const pairs = typleFlatMap(2, (i) => [i, i]);
  const literal = [1, 2, 3];
  return [
    // expect: TS2493
    typleFor(16, (i) => m[i + 1]),
    // expect: TS2493
    typleFor(5, (i) => pairs[i]),
    // expect: TS2493
    typleFor(4, (i) => literal[i]!),
  ];
}

export function typedArrays(a: Float32Array, b: Float32Array) {
  typle(a, b, { min: 2, max: 4 });
  const right = typleFold(a, 0, (s, x, i) => s + x * b[i]!);
  // expect: TS2493 at lengths 2 to 4
  return right + typleFold(a, 0, (s, x, i) => s + x * a[i + 1]!);
}

const SIZE = 10;
const scratch = new Float64Array(SIZE);
export class Filter {
  readonly taps = new Int32Array([1, 2]);
  run(sized: Float32Array & { length: 12 }) {
    for (let i = typleConst(0); i < SIZE; i++) scratch[i]! += sized[i + 2]!;
    // expect: TS2493; TS2493
    for (let i = typleConst(0); i <= SIZE; i++) scratch[i]! += sized[i + 2]!;
    // expect: TS2493
    return typleFor(3, (i) => this.taps[i]!);
  }
}

export function branded(v: Vec3 & { __brand: "unit" }, get: () => { v: typeof v }) {
  // expect: TS2493
  const wrong = typleFor(4, (i) => v[i]);
  // expect: TS2493
  return [wrong, typleFor(4, (i) => get().v[i])];
}

export function loops(a: Vec3, rows: readonly [Vec3, Vec3]) {
  let sum = 0;
  outer: for (let r = typleConst(0); r < 2; r++) {
    for (const c of typleConst([0, 1, 3])) {
      if (sum > 9) continue outer;
      // expect: TS2493
      sum += rows[r]![c]!;
    }
  }
  for (const [i, k] of typleConst([2, 1, 0].entries())) {
    const at = (i + k) % 3;
    sum += a[at]!;
  }
  return sum;
}

export function guarded(a: Vec3, t: readonly { n: number }[]) {
  const padded = typleFor(4, (i) => a[i] ?? 0);
  const next = typleFor(3, (i) => (i + 1 < a.length ? a[i + 1] : 0));
  const wrapped = typleFor(3, (i) => (i < 2 ? a[i + 1]! : a[0]));
  typle(t, { max: 2 });
  if (t.length > 1) t[1]!.n.toFixed();
  return [padded, next, wrapped, typleFor(t, (_, i) => t[i + 1]?.n)];
}

export function guardedAbove<T extends Tuple<number>>(t: T) {
  if (t.length === 0) return 0;
  typle(t, { max: 2 });
  return t[0]! + t[t.length - 1]!;
}

export function pattern(t: readonly number[]) {
  typle(t, { min: 1, max: 2 });
  // expect: TS2493 at length 1
  const [x, y] = t;
  return [x, y];
}

const ORIGIN: Vec3 = [0, 0, 0];
// expect: TS2493
export const atTheTop = typleFor(4, (i) => ORIGIN[i]);
export namespace Inside {
  // expect: TS2493
  export const value = typleFor(4, (i) => ORIGIN[i]);
}
export class Everywhere {
  // expect: TS2493
  field = typleFor(4, (i) => ORIGIN[i]);
  static {
    // expect: TS2493
    for (let i = typleConst(0); i < 4; i++) String(ORIGIN[i]);
  }
  // expect: TS2493
  constructor(readonly byDefault = typleFor(4, (i) => ORIGIN[i])) {}
}

export function silenced(a: Vec3) {
  // @ts-expect-error this holds in every pass
  for (const k of typleConst(["x", "y"])) a.missing(k);
  // @ts-ignore
  return typleFor(4, (i) => a[i]);
}
// @ts-expect-error the copies cut this line in two
export const onOneLine = (a: Vec3): string => typleFor(3, (i) => a[i]);

export function tested(v: Vec3, dates: [Date], n: number) {
  let sum = 0;
  for (let i = typleConst(0); i < 4; i++) {
    if (i >= n) break;
    sum += v[i] ?? 0;
    String(v[i]);
  }
  return [
    sum,
    typleFor(4, (i) => (i in v ? v[i] : 0)),
    typleFor(4, (i) => (typeof v[i] === "number" ? v[i] : 0)),
    typleFor(4, (i) => (v[i] !== undefined ? v[i] : 0)),
    typleFor(2, (i) => dates[i]?.getTime()),
    typleFor(3, (i) => v[i - 1] ?? 0) as Vec3,
    // expect: TS2493
    typleFor(3, (i) => (v[i] !== undefined ? v[i + 1] : 0)),
    // expect: TS2493
    typleFor(3, (i) => v[i / 2]),
  ];
}

export function grown(v: Vec3) {
  const more = typleFor(3, (i) => v[i]);
  more.push(1);
  return typleFor(4, (i) => more[i]);
}
