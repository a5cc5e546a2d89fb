import { typle, typleConst, typleFlatMap, typleFold, typleFor, typleImpl } from "typle.macro";
import type { Repeat, Tuple, Zip } from "typle.macro";
import { is } from "./exact.js";

declare const n: number;
declare const mixed: readonly [string, number];
const COUNT = 2;

const three = typleFor(3, (i) => i * 2);
is(three)<[number, number, number]>();
const counted = typleFor(COUNT, String);
is(counted)<[string, string]>();
const ranges = [typleFor(2, 4, String), typleFor(-1, 2, String), typleFor(4, 2, String)] as const;
is(ranges)<readonly [[string, string], [string, string, string], []]>();
const unknown = typleFor(n, String);
is(unknown)<string[]>();
const mapped = typleFor(mixed, (x) => is(x)<string | number>());
is(mapped.length)<2>();
const typed = typleFor(new Float32Array(2), (x) => x + 1);
is(typed)<number[]>();
const joined = typleFlatMap(mixed, (x) => [x, x]);
is(joined)<(string | number)[]>();
const sum = typleFold(mixed, 0, (acc, x) => acc + Number(x));
is(sum)<number>();
const keys = typleConst(["x", "y"]);
is(keys)<readonly ["x", "y"]>();
for (let i = typleConst(0); i < 3; i++) is(i)<number>();

declare const long: Repeat<string, 1024>;
is(long.length)<1024>();

function zip<A extends Tuple, B extends Tuple>(a: A, b: B): Zip<A, B> {
  typle(a, b, { min: 1, max: 12 });
  return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
}
const pairs = zip(["LHR", "FCO", "ZRH"], [51.5, 41.8, 47.5]);
is(pairs)<[[string, number], [string, number], [string, number]]>();

declare const first: { start(at: number): void; size(): number; own(): void };
declare const second: { start(): void; size(): number };
const all = typleImpl([first, second], ["start"]);
all.start(1);
typleImpl([all, typleImpl([], ["start"])], ["start"]).start(2);

// @ts-expect-error the first element needs its argument
all.start();
// @ts-expect-error it was not named
all.size();
// @ts-expect-error it returns something
typleImpl([first, second], ["size"]);
// @ts-expect-error the second element lacks it
typleImpl([first, second], ["own"]);
// @ts-expect-error three results are not two
export const two: [number, number] = typleFor(3, (i) => i);
// @ts-expect-error a count gives no element
typleFor(3, (x: string, i: number) => x + i);
// @ts-expect-error the callback has to return an array
typleFlatMap(2, (i) => i);
// @ts-expect-error the accumulator keeps its type
typleFold(2, 0, (acc) => String(acc));
// @ts-expect-error there is no such option
typle(mixed, { longest: 3 });
// @ts-expect-error a number is no tuple
typle(3);
