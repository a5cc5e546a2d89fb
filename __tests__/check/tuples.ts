import { typle, typleConst, typleFlatMap, typleFold, typleFor, type Tuple } from "typle.macro";
import { namedTuple } from "typle.macro/tuple";

class Endpoint extends namedTuple("host", "port")<[string, number]> {}
export function named(t: Endpoint): [number, string, Endpoint] {
  typle(t);
  // expect: TS2493 at length 2
  t[t.length];
  return [t.port, t[0], t];
}

type Command = ["move", number] | ["say", string] | ["stop"];
export function union(c: Command): Command {
  typle(c);
  if (c[0] === "move") c[1].toFixed();
  else if (c[0] === "say") c[1].trim();
  return c;
}

export function unionBound<C extends Command>(c: C): C {
  typle(c);
  if (c[0] === "move") c[1].toFixed();
  return c;
}

export function rest(t: [string, ...number[]], use: (t: [string, ...number[]]) => void) {
  typle(t, { max: 3 });
  use(t);
  const head: string = t[0];
  return head;
}

export function restFirst(t: readonly [...number[], string], use: (last: string) => void) {
  typle(t, { max: 3 });
  use(t[t.length - 1] as string);
  return t;
}

export function optional(t: [number, string?]): [number, string?] {
  typle(t);
  return t;
}

export function tail<T extends readonly [number, ...{ id: string }[]]>(t: T): string[] {
  typle(t, { max: 3 });
  return typleFor(1, t.length, (i) => (t[i] as { id: string }).id);
}

type Vec = number[] & { __brand: "vec" };
export function brand(v: Vec): Vec {
  typle(v, { max: 2 });
  for (const i of typleConst(v.keys())) v[i] = 0;
  return v;
}

export function brandBound<V extends Vec>(v: V, use: (v: Vec) => void): V {
  typle(v, { max: 2 });
  use(v);
  return v;
}

export function typedBound<T extends Float64Array>(a: T): T {
  typle(a, { min: 1, max: 2 });
  a.set([1]);
  // expect: TS2493 at length 1
  a[1] = 2;
  return a;
}

export class Chain<T extends Tuple<() => void>> {
  #steps: T;
  readonly count: number;
  constructor(steps: T) {
    this.#steps = steps;
    typle(steps, { max: 2 });
    this.count = typleFold(steps, 0, (n) => n + 1);
  }
  run(): this {
    const steps = this.#steps;
    typle(steps, { max: 2 });
    for (const step of typleConst(steps)) step();
    const self: this = this;
    return self;
  }
  *each(): Generator<T[number], this> {
    typle(this.#steps, { max: 2 });
    for (const step of typleConst(this.#steps)) yield step;
    return this;
  }
  swapped(): T {
    const steps = this.#steps;
    typle(steps, { min: 2, max: 2 });
    // expect: TS2322 at length 2
    return typleFor(2, (i) => steps[1 - i]) as Tuple as T;
  }
}

export function inferred<T extends Tuple<number>>(t: T): T[number] {
  typle(t, { min: 1, max: 3 });
  let max = t[0]!;
  for (let i = typleConst(1); i < t.length; i++) if (t[i]! > max) max = t[i]!;
  const seen = [t[0]];
  const set = new Set([t[0]]);
  const pick = <E>(a: E, b: E) => a ?? b;
  for (const x of typleConst(t)) (seen.push(x), set.add(x), pick(t[0], x), t.slice().indexOf(5));
  return typleFold(t, max, (most, x) => (x > most ? x : most));
}

export function empty<T extends Tuple<string>>(t: T): string[] {
  typle(t, { max: 1 });
  const c = typleFlatMap(t, (x) => [x, x]);
  const d = typleFor(t, (x) => x.trim());
  return (() => [...c, ...d].map((x) => x.trim()))();
}

export function inPlace<T extends number[], U extends unknown[]>(t: T, u: U): T {
  typle(t, u, { min: 2, max: 2 });
  for (const [i, x] of typleConst(t.entries())) t[i] = x * 2;
  // expect: TS2322 at length 2
  u[0] = u[1];
  return t;
}

export function correlated<T extends readonly unknown[]>(
  t: T,
  fns: { [K in keyof T]: (x: T[K]) => void },
) {
  typle(t, fns, { min: 1, max: 2 });
  for (let i = typleConst(0); i < t.length; i++) fns[i]!(t[i]);
  // expect: TS2345 at length 2
  for (let i = typleConst(0); i < t.length; i++) fns[i]!(t[0]);
}

type Step = any;
export function steps(fns: readonly [(x: number) => string, (x: number) => string]) {
  typle(fns);
  // expect: TS2345 at length 2
  return typleFold(fns, 1, (acc: Step, f: Step) => f(acc));
}

type Boxes<T extends Tuple> = { [K in keyof T]: [T[K]] };
interface Props<A, B> {
  left: A;
  right: B;
}
export function destructured<T extends Tuple>({ items }: { items: T }) {
  typle(items, { max: 1 });
  return typleFor(items, (x) => [x]) as Boxes<T>;
}
export function path<T extends Tuple>(o: { items: T }) {
  typle(o.items, { max: 1 });
  // expect: TS2322 at length 1
  return typleFor(o.items, () => [0]) as Tuple as Boxes<T>;
}
export function behindAnAlias<A extends Tuple, B extends Tuple>(o: Props<A, B>) {
  typle(o.right, { max: 1 });
  const right = typleFor(o.right, (x) => [x]) as Boxes<B>;
  // expect: TS1360 at lengths 0, 1
  return [right, typleFor(o.right, (x) => [x]) as Tuple as Boxes<A>];
}

export const ofOuter = <T extends Tuple>(t: T) =>
  function inner() {
    typle(t, { max: 1 });
    return typleFor(t, (x) => [x]) as Boxes<T>;
  };

export function nested<T extends Tuple>(t: T) {
  typle(t, { max: 1 });
  return <U extends Tuple>(u: U) => {
    typle(u, { max: 1 });
    // expect: TS2493 at lengths (1, 0)
    return [typleFor(u, (x) => [x]) as Boxes<U>, typleFor(t, (_, i) => u[i])];
  };
}

export function rows(table: readonly (readonly number[])[]) {
  typle(table, { max: 1 });
  return typleFor(table, (row) => {
    typle(row, { max: 1 });
    // expect: TS2493 at lengths (1, 0)
    return row[0];
  });
}

export const contextual: (a: readonly number[]) => number = (a) => {
  typle(a, { max: 2 });
  return typleFold(a, 0, (s, x) => s + x);
};

// expect: not checked
export function loose(t: any) {
  typle(t);
  return typleFor(t, String);
}

type Tail<T extends Tuple> = T extends readonly [unknown, ...infer Rest] ? Rest : [];

// expect: not checked
export function derived<T extends Tuple>(t: Tail<T>) {
  typle(t);
  return typleFor(t, String);
}
