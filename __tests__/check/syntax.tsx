// Right code of many forms.
import {
  typle,
  typleConst,
  typleFlatMap,
  typleFold,
  typleFor,
  typleImpl,
  type Tuple,
  type Repeat,
} from "typle.macro";
import * as macros from "typle.macro";
declare global {
  namespace JSX {
    interface IntrinsicElements {
      li: { key?: number; children?: unknown };
      ul: { children?: unknown };
    }
    interface Element {
      x: 1;
    }
  }
}
type Vec3 = [number, number, number];
export function list<T extends Tuple<string>>(t: T, Item: (p: { v: string }) => JSX.Element) {
  typle(t, { max: 2 });
  return (
    <ul>
      {typleFor(t, (v, key) => (
        <li key={key}>
          <Item v={v} {...{ key }} />
        </li>
      ))}
    </ul>
  );
}
type Shape = { kind: "c"; r: number } | { kind: "s"; side: number };
export function area<T extends Tuple<Shape>>(t: T): number {
  typle(t, { max: 2 });
  return (
    typleFold(t, 0, (s, x) => s + (x.kind === "c" ? x.r : x.side)) +
    typleFold(t, 0, (s, x: Shape) => {
      switch (x.kind) {
        case "c":
          return s + x.r;
        case "s":
          return s + x.side;
        default: {
          const n: never = x;
          return n;
        }
      }
    })
  );
}
export function narrowed(t: readonly (string | number)[] | undefined, o: { p?: Vec3 }): string[] {
  if (!t || !o.p) return [];
  typle(t, { max: 2 });
  for (let i = typleConst(0); i < 3; i++) o.p[i]! += 1;
  return typleFor(t, (x) => (typeof x === "string" ? x : x.toFixed()));
}
export function exhaustive(t: Tuple<Shape>) {
  typle(t, { max: 1 });
  for (const x of typleConst(t)) {
    if (x.kind === "c") continue;
    x.side;
  }
}
export async function awaits<T extends Tuple<Promise<number>>>(
  t: T,
  p: Promise<number>,
): Promise<number> {
  typle(t, { max: 2 });
  let s = 0;
  for (const x of typleConst(t)) s += await x;
  return (
    typleFold(2, await p, (a: any, i) => a + i) +
    s +
    (typleFold(2, await p, (a, i) => a + i) as number)
  );
}
export function literalUnions(): ("a" | "b")[] {
  return typleFor(2, (i) => (i ? "a" : "b"));
}
export function typeArguments(t: Tuple): { k: "a"; p: [number, number] }[] {
  typle(t, { max: 2 });
  return typleFor<Tuple, { k: "a"; p: [number, number] }>(t, () => ({ k: "a", p: [1, 2] }));
}
export function flatLiterals(t: Tuple): { k: "a"; p: [number, number] }[] {
  typle(t, { max: 2 });
  return typleFlatMap(t, () => [{ k: "a", p: [1, 2] }]);
}
export function record(t: readonly number[]): Record<string, number> {
  typle(t, { max: 2 });
  const r = typleFold(t, {} as Record<string, number>, (a, x) => {
    a[x] = 1;
    return a;
  });
  return r;
}
export function constLiterals(t: readonly number[]): "a"[] {
  typle(t, { max: 2 });
  const r = typleFor(t, () => "a" as const);
  return r;
}
export function pairs(t: readonly number[]): Map<number, string> {
  typle(t, { max: 2 });
  return new Map(typleFor(t, (x): [number, string] => [x, "a"]));
}
export function passedOn(
  t: readonly number[],
  use: (a: (number | undefined)[]) => void,
): (number | undefined)[] {
  typle(t, { max: 2 });
  const r = typleFor(t, (x) => (x ? x : undefined));
  use(r);
  return r;
}
export function nullableAccumulator(t: Vec3): number | null {
  return typleFold(3, null as number | null, (b, i) => (b === null || t[i]! > b ? t[i]! : b));
}
export function throughNamespace(t: Vec3) {
  return macros.typleFor(3, function (i) {
    return t[i];
  });
}
export function overloaded(t: readonly string[]): string;
export function overloaded(t: readonly number[]): number;
export function overloaded(t: readonly unknown[]): unknown {
  typle(t, { min: 1, max: 2 });
  function g(a: string): string;
  function g(a: unknown): unknown;
  function g(a: unknown) {
    return a;
  }
  enum E {
    A,
    B = A + 1,
  }
  class L {
    constructor(private v: number) {}
    get() {
      return this.v;
    }
  }
  interface I {
    l: L;
  }
  const i: I = { l: new L(E.B) };
  const isS = (x: unknown): x is string => typeof x === "string";
  return isS(t[0]) ? t[0].trim() : g(i);
}
export function isAll(t: readonly unknown[]): t is string[] {
  typle(t, { max: 2 });
  return typleFold(t, true, (a, x) => a && typeof x === "string");
}
class Base<T extends Tuple> {
  constructor(protected items: T) {}
  m(x: T): T {
    return x;
  }
  static of(n: number) {
    return typleFor(2, (i) => i + n);
  }
}
export class Sub<T extends Tuple<number>> extends Base<T> {
  readonly n: number;
  constructor(
    items: T,
    public w = 1,
  ) {
    super(items);
    typle(items, { max: 2 });
    this.n = typleFold(items, 0, (s, x) => s + x * w);
  }
  override m(x: T): T {
    typle(this.items, { max: 2 });
    for (const v of typleConst(this.items)) v.toFixed();
    return super.m(x);
  }
  f = () => {
    typle(this.items, { max: 1 });
    return typleFor(this.items, (x) => [x]) as { [K in keyof T]: [T[K]] };
  };
  set v(t: T) {
    typle(t, { max: 1 });
    this.items = t;
  }
  clone(): Sub<T> {
    typle(this.items, { max: 2 });
    return new Sub(typleFor(this.items, (x) => x) as Tuple as T);
  }
  same(o: this): boolean {
    typle(this.items, o.items, { max: 2 });
    return typleFold(this.items, true, (a, x, i) => a && x === o.items[i]);
  }
}
export const literal = {
  k: 1,
  m(t: readonly number[]) {
    typle(t, { max: 1 });
    return typleFor(t, (x) => x + this.k);
  },
  *g(t: Vec3) {
    for (let i = typleConst(0); i < 3; i++) yield t[i]! + this.k;
  },
};
export function recursive<T extends Tuple>(t: T): number {
  typle(t, { max: 2 });
  return t.length ? recursive(t.slice(1)) : 0;
}
export function rest<A extends unknown[]>(f: (...a: A) => void, ...a: A) {
  typle(a, { max: 2 });
  f(...a);
  f(...(typleFor(a, (x) => x) as A));
  return (...b: A) => f(...b);
}
export function forwarded<T extends Tuple<{ go(n: number): void }>>(t: T): { go(n: number): void } {
  typle(t, { max: 2 });
  return typleImpl(t, ["go"]);
}
export function doubled<T extends Tuple<number>>(t: T): { [K in keyof T]: number } {
  typle(t, { max: 2 });
  return typleFor(t, (x) => x * 2);
}
export function nestedRows<T extends Tuple<readonly number[]>>(t: T) {
  typle(t, { max: 1 });
  return typleFor(t, (row) => {
    typle(row, { max: 1 });
    return typleFold(row, 0, (s, x) => s + x);
  });
}
export function boundOfAny<T extends any[]>(t: T, use: (s: string) => void) {
  typle(t, { max: 2 });
  for (const x of typleConst(t)) use(x);
}
export function keys<T extends Tuple<keyof O>, O>(o: O, t: T) {
  typle(t, { max: 2 });
  return typleFor(t, (k) => o[k]) as { [K in keyof T]: O[T[K] & keyof O] };
}
const F = typleConst(["x", "y"]);
export const fromEntries = (a: { x: number; y: number }) =>
  // expect: trusted
  Object.fromEntries(typleFor(F, (k) => [k, a[k]])) as typeof a;
export function matrix(a: Repeat<number, 4>): Repeat<Repeat<number, 2>, 2> {
  return typleFor(2, (r) => typleFor(2, (c) => a[r * 2 + c]!)) as [
    [number, number],
    [number, number],
  ];
}
export function grow() {
  const out: number[] = [];
  for (let i = typleConst(0); i < 3; i++) out[i] = i;
  const z = [0, 0];
  typleFor(2, (i) => (z[i] = 1));
  return typleFor(3, (i) => out[i]);
}
export function switched(c: ["m", number] | ["s", string, string] | []) {
  typle(c);
  switch (c[0]) {
    case "m":
      return c[1];
    case "s":
      return c[2];
    default:
      return 0;
  }
}
export function destructuredTag(c: ["m", number] | ["s", string]) {
  typle(c);
  const [k, v] = c;
  return k === "m" ? v.toFixed() : v.trim();
}
export function optionalElement(t: readonly [number, number?]) {
  typle(t);
  const y = t[1];
  return y === undefined ? t[0] : y;
}
export function readyForNothing(t: readonly number[]) {
  typle(t, { max: 2 });
  const first: number | undefined = t[0];
  const [a = 0, b = 0] = t;
  return [first, a, b, t.at(-1)];
}
export function runTimeIndex(t: readonly number[], k: number): number {
  typle(t, { max: 2 });
  // expect: trusted
  return t[k]!;
}
export function runTimeIndexOfGeneric<T extends Tuple<number>>(
  t: T,
  k: number,
  use: (n: number) => void,
) {
  typle(t, { max: 2 });
  // expect: trusted
  use(t[k]!);
  // expect: trusted
  for (let i = 0; i < t.length; i++) use(t[i]!);
}
export function swap<E>(t: E[]): E[] {
  typle(t, { min: 2, max: 2 });
  [t[0], t[1]] = [t[1]!, t[0]!];
  return t;
}
export function sortPair<T extends number[]>(t: T): T {
  typle(t, { min: 2, max: 2 });
  if (t[0]! > t[1]!) [t[0], t[1]] = [t[1]!, t[0]!];
  return t;
}
export function arrayLike(t: ArrayLike<number>) {
  typle(t, { max: 2 });
  return typleFold(t, 0, (s, x) => s + x);
}
export function arrayLikeBound<T extends ArrayLike<number>>(
  t: T,
  out: T & { [i: number]: number },
) {
  typle(t, out, { max: 2 });
  for (let i = typleConst(0); i < t.length; i++) out[i] = t[i]!;
  return t;
}
export function arrayOrTypedArray(t: number[] | Float32Array) {
  typle(t, { max: 2 });
  return typleFold(t, 0, (s, x) => s + x);
}
export function fixedBound<V extends Vec3>(v: V): number {
  typle(v);
  return v[2];
}
export function eitherTuple<A extends Tuple, B extends Tuple>(a: A, b: B, c: boolean) {
  if (c) {
    typle(a, { max: 1 });
    return typleFor(a, (x) => x);
  } else {
    typle(b, { min: 2, max: 3 });
    return typleFor(b, (x) => x);
  }
}
export function defaults<T extends Tuple<number> = []>(t: T, k = t.length) {
  typle(t, { max: 1 });
  return typleFor(t, (x) => x + k);
}
export function annotatedVariables<T extends Tuple<number>>(t: T) {
  typle(t, { min: 1, max: 2 });
  let best: T[number] = t[0]!;
  const o = t[0];
  const all: T[number][] = [];
  for (const x of typleConst(t)) {
    best = x;
    all.push(x);
  }
  return [best, o];
}
export function aliases<A extends Tuple, B extends Tuple>(a: A, b: B) {
  const x = a,
    y = b;
  typle(x, y, { max: 2 });
  const o = { z: typleFor(x, (v, i) => [v, y[i]] as const) };
  return o;
}
export function inferredRet<T extends Tuple<number>>(t: T): T[number] {
  typle(t, { min: 1, max: 2 });
  const pick = (a: T[number], b: T[number]) => (a > b ? a : b);
  const first: T[number] = t[0]!;
  return typleFold(t, first, pick);
}
export default typleFor(2, (i) => i);

// prettier-ignore
export function withoutSemicolons(t: Vec3) {
  const n = 1
  t[0] = n
  for (let i = typleConst(0); i < 3; i++) {
    const k = i
    t[i] = k
    var last = k
  }
  return () => last
}

declare function useState(start: number): [number];
export function useScaled(v: readonly number[]) {
  typle(v, { min: 1, max: 2 });
  const [k] = useState(1);
  return typleFor(v, (x) => x * k);
}
