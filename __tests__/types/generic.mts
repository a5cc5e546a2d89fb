import { typle, typleFold, typleFor, typleImpl } from "typle.macro";
import type { Impl, Mapped, Tuple, VoidMethod } from "typle.macro";
import { append, concat, flow, get, map, pop, reverse, zip } from "typle.macro/tuple";
import { is } from "./exact.js";

function double<T extends Tuple<number>>(t: T) {
  typle(t);
  return typleFor(t, (x) => x * 2);
}
declare const list: number[];
declare const headed: readonly [1, ...number[]];
declare const branded: [number, number] & { brand: "point" };
is(double([1, 2]))<[number, number]>();
is(double(double([1])))<[number]>();
is(double([]))<[]>();
is(double(list))<number[]>();
is(double(headed))<[number, ...number[]]>();
is(double(branded))<[number, number]>();
const direct = typleFor(branded, String);
is(direct)<string[]>();

function twoPasses<T extends Tuple<number>>(t: T) {
  const scaled = typleFor(t, (x) => x * 2);
  // @ts-expect-error the results are numbers
  get(scaled, String);
  return typleFor(scaled, (x) => x.toFixed());
}
is(twoPasses([1, 2]))<[string, string]>();

const boxed = <T extends Tuple>(t: T) => typleFor(t, (x) => [x]);
is(boxed([1, 2]))<[number[], number[]]>();

const mirrored = <T extends Tuple<number>>(t: T) => reverse<Mapped<T, number>>(double(t));
is(mirrored([1, 2]))<[number, number]>();

const chained = <const T extends readonly number[]>(t: T) => reverse(map(t, String));
is(chained([1, 2]))<[string, string]>();

export function declared<T extends Tuple>(t: T): { [K in keyof T]: string } {
  return typleFor(t, (x) => String(x));
}

export function named<T extends readonly unknown[]>(t: T): Mapped<T, string> {
  return typleFor(t, (x) => String(x));
}

export function usedAsAnArray<T extends Tuple<number>>(t: T): number[] {
  let sizes = typleFor(t, (x) => x + 1);
  sizes = sizes.filter(Boolean);
  sizes.push(typleFold(sizes, 0, (sum, x) => sum + x));
  const doubled = typleFor(t, (x) => x * 2);
  zip(doubled, map(doubled, (x) => x.toFixed()) as Tuple as string[]);
  pop(doubled)[0]?.toFixed();
  const pairs: ["a", number][] = typleFor(t, (x) => ["a", x]);
  // @ts-expect-error the results are numbers
  const texts: string[] = doubled;
  return [...new Float32Array(sizes), pairs.length, texts.length];
}

export function joined<A extends Tuple, B extends Tuple>(a: A, b: B): [...A, null, ...B] {
  zip(a, a);
  return concat(append(a, null), b);
}

const closed = <T extends unknown[]>(t: [...T]) => append(t, null);
is(closed([1, "a"]))<[number, string, null]>();
const twice = <T extends unknown[]>(t: [1, ...T]) => concat(t, t);
is(twice([1, "a"]))<[1, string, 1, string]>();

export const padded = <T extends [1] | [1, 2]>(t: T): [...T, null] => append(t, null);
is(flow(concat)([1], ["a"]))<[number, string]>();

interface Notify {
  notify(message: string): void;
}
export function all<T extends Tuple<Notify>>(t: T): Notify {
  typle(t);
  // @ts-expect-error the message is a string
  typleImpl(t, ["notify"]).notify(1);
  return typleImpl(t, ["notify"]);
}
export const both = <E extends Notify>(a: E, b: E): Notify => typleImpl([a, b], ["notify"]);
export const exact = <T extends Tuple<Notify>>(t: T): Impl<T, "notify"> => typleImpl(t, ["notify"]);
export const any = <T extends Tuple, N extends VoidMethod<T>>(t: T, names: N[]): Impl<T, N> =>
  typleImpl(t, names);

const inPlace = typleImpl(
  [
    {
      start(at: number) {
        void at;
      },
    },
    { start() {}, other: 1 },
  ],
  ["start"],
);
inPlace.start(1);
// @ts-expect-error the first element needs its argument
inPlace.start();
