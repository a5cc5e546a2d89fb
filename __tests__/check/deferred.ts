// Tuples whose types depend on a type parameter that is no tuple.
import { typle, typleFold, typleFor, type Tuple } from "typle.macro";

export function call<F extends (...args: any[]) => any>(
  f: F,
  ...args: Parameters<F>
): ReturnType<F> {
  typle(args, { max: 3 });
  return f(...(typleFor(args, (x) => x) as Tuple as Parameters<F>));
}

export function backwards<F extends (...args: never[]) => unknown>(args: Parameters<F>) {
  typle(args, { max: 3 });
  // expect: TS2322 at lengths 2, 3
  return typleFor(args, (_, i) => args[args.length - 1 - i]) as Tuple as Parameters<F>;
}

export function memoise<F extends (...args: any) => unknown>(f: F) {
  const cache = new Map<string, ReturnType<F>>();
  return function (this: unknown, ...args: Parameters<F>): ReturnType<F> {
    typle(args, { max: 2 });
    const key = typleFold(args, "", (all, x) => `${all},${String(x)}`);
    // expect: trusted
    if (!cache.has(key)) cache.set(key, f.apply(this, args) as ReturnType<F>);
    return cache.get(key)!;
  };
}

export function make<C extends new (...args: any[]) => object>(
  c: C,
  args: ConstructorParameters<C>,
) {
  typle(args, { max: 2 });
  // expect: TS2493 at lengths 1, 2
  typleFor(args, (_, i) => args[i + 1]);
  return new c(...args);
}

type Callable = (...args: any[]) => unknown;

export function aliased<F extends Callable>(f: F, args: Parameters<F>) {
  typle(args, { max: 2 });
  f(...args);
  // expect: TS2493 at lengths 1, 2
  typleFor(args, (_, i) => args[i + 1]);
  // expect: trusted
  return typleFor(args, (x) => x) as Tuple as Parameters<F>;
}

export function items<O extends { items: readonly number[] }>(o: O, t: O["items"]): O {
  typle(t, { max: 2 });
  // expect: TS2493 at lengths 1, 2
  typleFold(t, 0, (sum, x, i) => sum + x * t[i + 1]!);
  return { ...o, items: t };
}

export function field<O extends { items: readonly number[] }>(o: O): number {
  typle(o.items, { max: 2 });
  return typleFold(o.items, 0, (sum, x) => sum + x);
}

interface Events {
  move: [number, number];
  say: [string];
}

export function emit<K extends keyof Events>(send: (...args: Events[K]) => void, args: Events[K]) {
  typle(args);
  send(...args);
  // expect: TS2493 at lengths 1, 2
  typleFor(args, (_, i) => args[i + 1]);
  return [args[args.length - 1], typleFor(args, String)];
}

export function either<B extends boolean>(t: B extends true ? [number] : [number, number]): number {
  typle(t);
  return typleFold(t, t[0], (sum: number, x) => sum + x);
}

export function ends<O extends { head: [string, ...number[]]; tail: [...number[], string] }>(
  head: O["head"],
  tail: O["tail"],
) {
  typle(head, { max: 2 });
  typle(tail, { max: 2 });
  return [head[head.length - 1], tail[tail.length - 1]];
}

export const Unnamed = class<T extends Tuple<number>> {
  constructor(readonly t: T) {}
  next(): unknown[] {
    typle(this.t, { max: 2 });
    // expect: TS2493 at lengths 1, 2
    return typleFor(this.t, (_, i) => this.t[i + 1]);
  }
};

type Pair<U> = [U, number];

export function settled<U>(pair: Pair<U>): Pair<U> {
  typle(pair);
  // expect: TS2322 at length 2
  return typleFor(pair, () => pair[1]) as Tuple as Pair<U>;
}

export function samples<N extends number>(t: Float32Array & { length: N }): number {
  typle(t, { max: 2 });
  // expect: TS2493 at lengths 1, 2
  return typleFold(t, 0, (sum, x, i) => sum + x * t[i + 1]!);
}

export function wronglyGuessed<K extends "move" | "say">(args: Events[K]) {
  typle(args);
  // expect: TS2493 at lengths 1, 2
  return typleFor(args, (_, i) => args[i + 1]);
}
