import { typle, typleConst, typleFlatMap, typleFold, typleFor } from "typle.macro";
import type { Tuple, Zip } from "typle.macro";

type Vec3 = [number, number, number];

export function throughConst<A extends Tuple, B extends Tuple>(a: A, b: B) {
  typle(a, b, { max: 2 });
  const right = typleFor(a, (x, i) => [x, b[i]]);
  // expect: TS2322 at lengths 1, 2; TS2322 at lengths 1, 2
  const wrong = typleFor(a, (x, i) => [b[i], x]);
  const alias = wrong;
  return [right as Zip<A, B>, alias as Zip<A, B>];
}

export function throughSpread<T extends Tuple>(t: T) {
  typle(t, { min: 1, max: 3 });
  const tail = typleFor(1, t.length, (i) => t[i]);
  const same = [t[0], ...tail] as Tuple as T;
  // expect: TS2322 at lengths 2, 3; TS2322 at lengths 2, 3
  return [same, [...typleFor(1, t.length, (i) => t[i]), t[0]] as Tuple as T];
}

export function throughObjectAndBranch<T extends Tuple>(t: T, flip: boolean) {
  typle(t, { min: 2, max: 2 });
  const right = { items: typleFor(t, (x) => x) } as { items: Tuple } as { items: T };
  const reversed = typleFor(t.length, (i) => t[1 - i]);
  // expect: TS1360 at length 2
  return [right, (flip ? reversed : t) as Tuple as T];
}

export function withStatements<A extends Tuple, B extends Tuple>(a: A, b: B) {
  typle(a, b, { max: 1 });
  const right = typleFor(a, (x, i) => {
    const y = b[i];
    return [x, y];
  }) as Zip<A, B>;
  // expect: TS2322 at length 1
  const wrong = typleFor(a, (x, i) => {
    const y = b[i];
    return [y, x];
  }) as Zip<A, B>;
  return [right, wrong];
}

export function flat<T extends Tuple>(t: T) {
  typle(t, { max: 2 });
  const right = typleFlatMap(t, (x, i) => (typleConst(i >= 0) ? [x] : [])) as Tuple as T;
  // expect: TS1360 at lengths 1, 2
  return [right, typleFlatMap(t, (x, i) => (i < t.length - 1 ? [x] : [])) as Tuple as T];
}

type Reversed<T> = T extends readonly [infer H, ...infer R] ? [...Reversed<R>, H] : [];
export function folded<T extends Tuple>(t: T) {
  typle(t, { max: 2 });
  const right = typleFold(t, [], (all: unknown[], x) => [x, ...all]) as Reversed<T>;
  // expect: TS1360 at length 2
  return [right, typleFold(t, [], (all: unknown[], x) => [...all, x]) as Reversed<T>];
}

// expect: TS1360
export const tooShort = (a: Vec3) => typleFor(2, (i) => a[i]) as number[] as Vec3;
export const indexes = typleFor(3, (i) => i + 1) as [1, 2, 3];

type Returned<F extends Tuple<() => unknown>> = { [K in keyof F]: ReturnType<F[K]> };
type Results<F> = { [K in keyof F]: F[K] extends () => infer R ? R : never };
export function results<F extends Tuple<() => unknown>>(fs: F) {
  typle(fs, { min: 1, max: 2 });
  return [
    typleFor(fs, (f) => f()) as { [K in keyof F]: ReturnType<F[K]> },
    typleFor(fs.length, (i) => fs[i]!()) as Results<F>,
    // expect: TS2322 at length 2
    typleFor(fs, () => fs[0]!()) as Returned<F>,
  ];
}

interface Parser<Value> {
  id: string;
  parse(text: string): Value;
}
type Parsed<P> = { [K in keyof P]: P[K] extends Parser<infer Value> ? Value : never };
export function members<P extends Tuple<Parser<unknown>>>(ps: P) {
  typle(ps, { min: 1, max: 2 });
  return [
    typleFor(ps, (p) => p.id) as { [K in keyof P]: P[K]["id"] },
    typleFor(ps, (p) => p.parse("")) as { [K in keyof P]: ReturnType<P[K]["parse"]> },
    typleFor(ps, (p) => p.parse("")) as Parsed<P>,
    // expect: TS2322 at length 2
    typleFor(ps, () => ps[0]!.parse("")) as Parsed<P>,
  ];
}

export function instances<C extends Tuple<new () => object>>(classes: C) {
  typle(classes, { max: 2 });
  return typleFor(classes, (Class) => new Class()) as { [K in keyof C]: InstanceType<C[K]> };
}

export function trusted<T extends Tuple>(t: T, f: (...args: T) => void, loose: any) {
  typle(t, { min: 1, max: 2 });
  // expect: trusted
  f(...(typleFor(t, String) as unknown as T));
  // expect: trusted
  f(...(typleFor(t, () => loose) as Tuple as T));
  // expect: trusted
  const text = t[0] as string;
  const filled = typleFor(t, () => text) as string[];
  const empty = typleFor(t, (): unknown => undefined);
  for (const [i, x] of typleConst(t.entries())) empty[i] = x;
  // expect: trusted
  return [filled, empty as Tuple as T];
}

export function changedOnItsWay<T extends Tuple>(t: T) {
  typle(t, { max: 2 });
  const out = typleFor(t, (x) => x);
  out.reverse();
  // expect: trusted
  return out as Tuple as T;
}

export function restsOnAVariable<T extends Tuple>(t: T) {
  typle(t, { min: 2, max: 2 });
  let first = t[0];
  first = t[1];
  // expect: trusted
  return typleFor(t, (x, i) => (typleConst(i === 0) ? first : x)) as Tuple as T;
}

type Unit = Vec3 & { __brand: "unit" };
export function brands(a: Vec3) {
  // expect: trusted
  const right = typleFor(3, (i) => a[i]! / 2) as Unit;
  // expect: TS1360
  return [right, typleFor(2, (i) => a[i]! / 2) as number[] as Unit];
}

export function silenced<T extends Tuple>(t: T) {
  typle(t, { max: 1 });
  // expect: trusted
  // @ts-ignore
  return typleFor(t, () => 0) as Tuple as T;
}

export function throughOtherForms<T extends Tuple>(t: T) {
  typle(t, { min: 2, max: 2 });
  // expect: TS2322 at length 2
  let unassigned = typleFor(t, () => t[0]);
  // expect: TS2322 at length 2
  const frozen = Object.freeze(typleFor(t, () => t[0]));
  // expect: TS2322 at length 2
  const fixed = [...typleFor(t, () => t[0])] as const;
  return [unassigned as Tuple as T, frozen as Tuple as T, <T>(<Tuple>fixed)];
}

// expect: trusted
export const withMore = typleFor(2, (x) => ({ x, y: 0 })) as { x: number }[];

type Fields<S> = { -readonly [Name in keyof S]: number };
export const toAnOpenType = <S extends Record<string, string>>() =>
  // expect: trusted
  Object.fromEntries(typleFor(["x"], (name) => [name, 0])) as Fields<S>;

export function narrowed(cells: unknown[], pair: [number, string]) {
  return [
    // expect: trusted
    typleFor(2, (i) => cells[i]) as [string, number],
    // expect: TS2322
    typleFor(2, (i) => pair[1 - i]) as [number, string],
  ];
}

export function hidden(a: object, b: unknown, text: string) {
  typleFor([a, a], (x: any) => x.secret);
  typleFor([b, b], (x: any) => Math.abs(x));
  // expect: TS2345
  typleFor([text], (x: any) => Math.abs(x));
}

export function withDefaults<T extends Tuple>(given: Partial<T>, defaults: T): T[] {
  typle(defaults, { max: 2 });
  return [
    typleFor(defaults, (x, i) => given[i] ?? x) as Tuple as T,
    typleFor(defaults, (x, i) => (given[i] === undefined ? x : given[i])) as Tuple as T,
  ];
}

type Values<T> = { [K in keyof T]: T[K] extends { value: infer V } ? V : never };

export function drained<T extends Tuple<{ value: unknown }>>(boxes: T): Values<T>[] {
  typle(boxes, { max: 2 });
  const values = typleFor(boxes, (box) => box.value) as Values<T>;
  typleFor(boxes, (box) => (box.value = undefined));
  // expect: TS2322 at length 2
  return [values, typleFor(boxes, () => boxes[0]!.value) as Values<T>];
}
