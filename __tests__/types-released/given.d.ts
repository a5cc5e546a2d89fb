// What the lines of calls.txt and uses.txt can use without declaring it.
import type * as lib from "typle.macro/tuple";

declare global {
  const n: number;
  const flag: boolean;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const anything: any;
  const list: number[];
  const row: [number, string, boolean];
  const pair: readonly [number, string];
  const short: [number, string?];
  const branded: [number, number] & { b: 1 };
  const oneOrTwo: [1] | [1, "a"];
  const either: lib.Variant<[number, string]>;

  function number(value: number): void;
  function text(value: string): void;
  function numbers(value: number[]): void;
  function id<X>(value: X): X;
  function same<X>(a: X, b: X): X;
  function first<X>(values: X[]): X;
  function firstOfReadonly<X>(values: readonly X[]): X;
  function firstOfIterable<X>(values: Iterable<X>): X;
  function firstOfArrayLike<X>(values: ArrayLike<X>): X;

  function isNumber(value: unknown): value is number;
  function isNull(value: unknown): value is null;
  function isA(value: unknown): value is "a";
  function isDog(value: unknown): value is Dog;

  class Dog {
    bark: number;
  }
  class Pup extends Dog {
    small: number;
  }
  interface Notify {
    notify(message: string): void;
  }
}
