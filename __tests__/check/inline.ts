import { typle, typleConst, typleFold, typleFor, typleInline } from "typle.macro";
import type { Tuple, Zip } from "typle.macro";

type Vec3 = [number, number, number];

const sum = typleInline((n: number, v: readonly number[]) =>
  // expect: TS2493
  typleFold(n, 0, (total, i) => total + v[i]!),
);
export const sums = (v: Vec3) => sum(3, v) + sum(4, v);

const rotl = typleInline((x: number, n: number) => (x << n) | (x >>> (32 - n)));
const mix = typleInline((v: Uint32Array, a: number, b: number, n: number = 7) => {
  v[a] = v[a]! + v[b - 1]!;
  // expect: TS2493; TS2493
  v[b] = rotl(v[b]! ^ v[a]!, n);
});
const round = typleInline((v: Uint32Array, pairs: readonly (readonly [number, number])[]) => {
  for (const [a, b] of typleConst(pairs)) mix(v, a, b);
});
export function rounds() {
  const state = new Uint32Array(4);
  round(state, [
    [0, 1],
    [2, 3],
  ]);
  round(state, [[0, 4]]);
  return state;
}

const zip = typleInline(<A extends Tuple, B extends Tuple>(a: A, b: B) => {
  typle(a, b, { max: 2 });
  return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
});
const flipped = typleInline(<A extends Tuple, B extends Tuple>(a: A, b: B) => {
  typle(a, b, { max: 2 });
  // expect: TS2322 at length 1; TS2322 at lengths 1, 2
  return typleFor(a, (x, i) => [b[i], x]) as Zip<A, B>;
});
export const zipped = () => [zip([1, "a"], [true, 2]), flipped([1], [2]), flipped([1], ["a"])];
export const ofAnyLength = <T extends Tuple>(t: T) => [zip(t, t), flipped(t, t)];

// expect: TS7053
const pick = typleInline((object: any, key: string) => object[key]);
export const picked = (point: { x: number }, unknown: unknown) => [
  pick(point, "x"),
  pick(point, "w"),
  pick(unknown, "w"),
];

type Schema = string | { readonly [key: string]: Schema };
const fits = typleInline((schema: Schema, value: any): boolean => {
  if (typeof schema === "string") return typeof value === schema;
  if (typeof value !== "object" || value === null) return false;
  for (const [key, part] of typleConst(Object.entries(schema)))
    if (!fits(part, value[key])) return false;
  return true;
});
export const isPin = (v: unknown) => fits({ id: "number", at: { x: "number" } }, v);

const adder = typleInline(
  // expect: TS2493
  (n: number) => (a: Vec3, b: number) => typleFor(n, (i) => a[i]! + b),
);
export const add3 = adder(3);
export const add4 = adder(4);

const times = typleInline(<R>(n: number, f: (i: number) => R) => typleFor(n, (i) => f(i)));
export function withFunctions(v: Vec3) {
  const n = 1;
  // expect: TS2493
  return [times(3, (i) => v[i]! + n), times(3, (i) => v[i + n]!)];
}

// expect: TS2493 at length 2
const second = typleInline((row: readonly number[]) => row[1]!);
export const seconds = (rows: [[number, number], [number]]) => {
  typle(rows, { min: 2, max: 2 });
  return typleFor(rows, second);
};

function last(parts: readonly string[]) {
  typle(parts, { min: 1, max: 2 });
  return parts[parts.length - 1]!;
}
export const direct = (a: string) => typleInline(last)([a]);

const spread = typleInline((first: string, ...others: number[]) => first + others[1]!);
export const spreads = () => spread("a", 1, 2);

const scaler = typleInline((by: number, from: readonly number[]) =>
  // expect: trusted
  typleInline((i: number) => from[i]! * by),
);
export const curried = (v: Vec3) => scaler(2, v)(1);

const SIZES = typleConst({ u8: 1, u32: 4 });
export function counters(bytes: Uint8Array & { length: 5 }) {
  let offset = typleConst(0);
  for (const type in typleConst(SIZES)) {
    offset += SIZES[type as keyof typeof SIZES];
    // expect: TS2493
    bytes[offset] = 0;
  }
}

const store = typleInline(
  (o: { a?: number }, out: (string | number)[], f: (n: number) => number = (n) => n) => {
    out[0] = "a";
    return f(o.a ?? 1);
  },
);
export const literals = async (p: Promise<object>) =>
  store({}, [0, 0]) + store(await p, [1], (n) => n + 1);

const write = typleInline(<V extends DataView>(view: V, method: "setUint8" | "setUint16") =>
  view[method](0, 1, true),
);
export const ignoresAnArgument = (view: DataView) => write(view, "setUint8");
