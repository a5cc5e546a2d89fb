import * as t from "typle.macro/tuple";
import { is } from "./exact.js";

declare const row: readonly [number, string, boolean];
declare const list: number[];

is(t.len(row))<3>();
is(t.isEmpty([]))<true>();
is(t.isEmpty(row))<false>();
is(t.isEmpty(list))<boolean>();
is(t.prepend(row, null))<[null, number, string, boolean]>();
is(t.append([], list))<[number[]]>();
is(t.concat(row, [1]))<[number, string, boolean, number]>();
is(t.reverse(row))<[boolean, string, number]>();
is(t.reverse(list))<number[]>();
is(t.zip(["a", 1], [2, "b"]))<[[string, number], [number, string]]>();
is(t.zip(list, list))<[number, number][]>();
is(
  t.unzip([
    ["a", 1],
    [2, "b"],
  ]),
)<[[string, number], [number, string]]>();
is(t.pop(row))<[number, [string, boolean]]>();
is(t.pop([]))<[undefined, []]>();
is(t.split(row, 1))<[[number], [string, boolean]]>();
is(t.split(row, 3))<[[number, string, boolean], []]>();
is(t.toNested(row))<[number, [string, boolean]]>();
// @ts-expect-error the lengths differ
t.zip(row, [1]);
// @ts-expect-error past the end
t.split(row, 4);

is(t.map(row, (x) => String(x)))<[string, string, string]>();
is(t.map(row, [(n) => n.toFixed(), (s) => s.length, (b) => [b]]))<[string, number, boolean[]]>();
is(t.map([], []))<[]>();
// @ts-expect-error the second function takes no string
t.map(row, [(n) => n, (n: number) => n, (b) => b]);
// @ts-expect-error one function is missing
t.map(row, [(n: number) => n, (s: string) => s]);
is(t.combine([1, 2], [3, 4], (a, b) => a + b))<[number, number]>();
is(t.combine([1, "a"], ["b", 2], [(n, s) => s.repeat(n), (s, n) => s.length + n]))<
  [string, number]
>();

const total = t.foldLeft([1, 2], 0, (acc, x) => acc + x);
is(total)<number>();
const left = t.foldLeft(row, 0, [
  (acc, n) => (acc + n).toFixed(),
  (acc, s) => [acc.trim(), s],
  (acc, b) => b && acc.length > 0,
]);
is(left)<boolean>();
const text = t.foldRight([1, 2], "", (acc, x) => acc + x);
is(text)<string>();
const right = t.foldRight(row, 0, [
  (acc: string[], n) => acc.length > n,
  (acc: string, s) => [acc, s],
  (acc: number, b) => String(b && acc),
]);
is(right)<boolean>();
is(t.get([1, { a: 1 }], Object))<{ a: number }>();
is(t.pluck(t.append(t.repeat("a", 200), 1), Number)[0])<number>();

// @ts-expect-error the second step is given a string
t.foldLeft([1, 2], 0, [(acc: number) => String(acc), (acc: number) => acc]);
// @ts-expect-error the first step is given a string
t.foldRight([1, 2], 0, [(acc: number) => acc, (acc: number) => String(acc)]);

const piped = t.pipe(
  1,
  (x) => x + 1,
  (x) => x.toFixed(),
);
is(piped)<string>();
is(t.pipe(list))<number[]>();
const flowed = t.flow(
  (a: number, b: string) => b.repeat(a),
  (x) => x.length,
);
is(flowed)<(a: number, b: string) => number>();
declare const inc: (x: number) => number;
const twenty = t.pipe(0, ...t.repeat(inc, 19), (x) => x.toFixed());
is(twenty)<string>();
const longer = t.pipe(0, ...t.repeat(inc, 25));
is(longer)<number>();
// @ts-expect-error a string is no number
t.pipe("a", inc);

class User {
  name = "";
}
declare const isList: (value: unknown) => value is string[];
declare const bag: [number, string, User, string[], boolean, string];
is(t.get(bag, String))<string>();
is(t.get(bag, User))<User>();
is(t.get(bag, isList))<string[]>();
is(t.get([1n, new Date()], BigInt))<bigint>();
is(t.pluck(row, Boolean))<[boolean, [number, string]]>();
is(t.pluck([1, "a"] as [number | string, string], String))<
  [string, [string]] | [string, [number | string]]
>();
is(t.sculpt(bag, [String, Number, String]))<
  [[string, number, string], [User, string[], boolean]]
>();
// @ts-expect-error there is no date
t.get(row, Date);
// @ts-expect-error there is no user
t.pluck(row, User);
// @ts-expect-error there is only one number
t.sculpt(row, [Number, Number]);

is(t.equals(row, list))<boolean>();
is(t.compare(row, list))<-1 | 0 | 1>();
is(t.hash(row))<number>();

declare const either: t.Variant<[number, string]>;
export const made: t.Variant<[number, string]> = t.variant(1, "a");
is(t.matchVariant(either, [(n) => n.toFixed(), (s) => s.length]))<string | number>();
is(t.mapVariant(either, [(n) => n.toFixed(), (s) => s.length]))<t.Variant<[string, number]>>();
// @ts-expect-error case 0 holds a number
export const wrong: t.Variant<[number, string]> = t.variant(0, "a");
// @ts-expect-error a case is not handled
t.matchVariant(either, [(n: number) => n]);

const SIZE = 3;
const repeated = t.repeat("a", SIZE);
is(repeated)<[string, string, string]>();

declare const age: t.Result<number, "young">;
declare const pair: t.Result<[string, string], Error>;
is(t.tryAll([age, pair]))<t.Result<[number, [string, string]], "young" | Error>>();
is(t.attempt(age).andTry(pair).result())<t.Result<[number, [string, string]], "young" | Error>>();
is(t.ok(list))<t.Ok<number[]>>();
is(t.err(list, list))<t.Err<number[]>>();
// @ts-expect-error a number is no result
t.tryAll([age, 1]);

declare const short: [number, string?];
declare const open: readonly [number, string?, ...boolean[]];
is(t.append(short, null))<[number, null] | [number, string | undefined, null]>();
is(t.concat(short, [true]))<[number, boolean] | [number, string | undefined, boolean]>();
is(t.concat([true], short))<[boolean, number, string?]>();
is(t.append(open, null))<[number, null] | [number, string | undefined, ...boolean[], null]>();
export const flavoured: number[] = t.append([1] as [number] & { unit?: "px" }, 2);
is(t.append(list, null))<[...number[], null]>();

declare const isEven: (value: unknown) => value is number;
is(t.pluck([1, "a", 2], isEven))<[number, [string, number]] | [number, [number, string]]>();
is(t.pluck(row, isEven))<[number, [string, boolean]]>();
is(t.sculpt([1, "a", 2], [isEven, String]))<[[number, string], [number]]>();
declare const isNull: (value: unknown) => value is null;
is(t.pluck([null, "a", null], isNull))<[null, [string, null]]>();
// @ts-expect-error there is only one number
t.sculpt(row, [isEven, isEven]);
is(t.toNested(short))<number | [number, unknown]>();

const narrowed: t.Variant<[number, string]> = t.variant(1, "ab");
is(t.matchVariant(narrowed, [(n) => n.toFixed(), (s) => s.length]))<number>();
// @ts-expect-error the case that is left still has its type
t.matchVariant(narrowed, [(n) => n, (s) => s.toFixed()]);

is(t.embed(either, [Boolean, String, Number]))<t.Variant<[boolean, string, number]>>();
declare const listOrUser: t.Variant<[string[], User]>;
is(t.embed(listOrUser, [Date, User, Array]))<t.Variant<[Date, User, string[]]>>();

const describe = t.poly(Number, (n) => n.toFixed()).or(String, (s) => s.length);
is(describe(1))<string>();
is(t.map([1, "a", 2], describe))<[string, number, string]>();
is(t.map([] as (string | number)[], describe))<(string | number)[]>();
const wider = describe.or(Boolean, (b) => [b]);
is(t.map(row, wider))<[string, number, boolean[]]>();
const halve = t.poly(isEven, (n) => n / 2).or(Number, () => null);
is(t.map([1], halve))<[number | null]>();
// @ts-expect-error no case takes a boolean
t.map(row, describe);
