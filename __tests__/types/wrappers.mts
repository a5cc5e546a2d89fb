// A user's library, whose result types are all inferred. The test emits its declarations.
import { typleFlatMap, typleFold, typleFor, typleImpl, type Tuple } from "typle.macro";
import * as t from "typle.macro/tuple";

export const each = <T extends Tuple>(a: T) => typleFor(a, (x) => String(x));
export const counted = <N extends number>(n: N) => typleFor(n, String);
export const ranged = <N extends number>(n: N) => typleFor(1, n, String);
export const twice = <T extends Tuple>(a: T) => typleFlatMap(a, (x) => [x, x]);
export const size = <T extends Tuple>(a: T) => typleFold(a, 0, (n) => n + 1);
export const all = <T extends Tuple<{ run(): void }>>(a: T) => typleImpl(a, ["run"]);
export const runner = <T extends Tuple<{ run(): void }>>(a: T) => typleImpl(a, ["run"]).run;

export const facts = <T extends Tuple>(a: T) =>
  [t.len(a), t.isEmpty(a), t.equals(a, a), t.compare(a, a), t.hash(a)] as const;
export const grown = <T extends Tuple>(a: T) => t.concat(t.prepend(a, 0), t.append(a, ""));
export const boxed = <T extends Tuple>(a: T) => t.map(a, (x) => [x]);
export const summed = <T extends Tuple<number>>(a: T) => t.combine(a, a, (x, y) => x + y);
export const folded = <T extends Tuple>(a: T) =>
  t.foldLeft(a, 0, Number) + t.foldRight(a, 0, Number);
export const popped = <T extends Tuple>(a: T) => t.pop(a);
export const reversed = <T extends Tuple>(a: T) => t.reverse(a);
export const nested = <T extends Tuple>(a: T) => t.toNested(a);
export const zipped = <T extends Tuple>(a: T) => t.zip(a, a);
export const firsts = <T extends Tuple<readonly [unknown, unknown]>>(a: T) => t.unzip(a)[0];
export const halves = <A, B>(a: A, b: B) => t.split([a, b], 1);
export const repeated = <N extends number>(n: N) => t.repeat("", n);
export const piped = <A,>(a: A) =>
  t.pipe(
    a,
    t.flow((x: A) => [x]),
  );

export const text = <T extends Tuple>(
  a: t.Plain<T>,
  s: StringConstructor & t.Present<t.Plucked<T, StringConstructor>>,
) => [t.get<T, StringConstructor>(a, s), t.pluck<T, StringConstructor>(a, s)] as const;
declare const isEven: (value: unknown) => value is number;
export const guarded = <A,>(a: A) =>
  [t.pluck([1, a] as [1, A], isEven), t.sculpt([1, a] as [1, A], [isEven])] as const;
export const again = <T extends Tuple>(a: T) => typleFor(each(a), (x) => x.length);
export const picked = <A,>(a: A) => t.sculpt([1, a], [Number]);

export const tried = <T extends Tuple<t.Result<unknown, unknown>>>(a: T) => t.tryAll(a);
export const chained = <R extends t.Result<unknown, unknown>>(r: R) =>
  t.attempt(r).andTry(t.ok(1)).andTry(t.err(""));

export const matched = <V extends t.Case, H extends t.Handlers<V>>(v: V, h: H) =>
  [t.matchVariant(v, h), t.mapVariant(v, h)] as const;
export const widened = (n: number) => t.embed(t.variant(0, n), [String, Number]);
export const only = <S extends t.Selector>(s: S) => t.poly(s, (x) => [x]);
export const describe = t.poly(Number, String).or(String, (s) => s.length);
export const described = <T extends Tuple<number | string>>(a: T) => t.map(a, describe);

const options = { defaults: { port: 80 }, readonly: ["host"], private: ["port"] } as const;
export class Server extends t.namedTuple("host", "port", options)<[string, number]> {
  get url() {
    return `${this.host}:${this.private.port}`;
  }
}
export const Pair = t.namedTuple("left", "right");
export const Point = t.namedTuple("x", "y")<[number, number]>;
export const rest = <N extends readonly string[], T extends Tuple>(
  a: t.NamedTupleMethods<N, T>,
  name: N[number],
) => t.pluckField(a, name)[1];
