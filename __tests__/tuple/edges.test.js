import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import * as t from "typle.macro/tuple";

class Endpoint extends t.namedTuple("host", "port", {
  defaults: { port: 80 },
  readonly: ["host"],
}) {}

test("selects by primitive type, class, older constructor and type guard", () => {
  function Old() {}
  function isEven(value) {
    return value % 2 === 0;
  }
  const all = [1, new Old(), new Date(0), [], 2n, Symbol.iterator, false];
  expect([Old, Date, Array, BigInt, Symbol, Boolean].map((type) => t.get(all, type))).toEqual(
    all.slice(1),
  );
  expect(t.get([1, 4], isEven)).toBe(4);
});

test("values compare as documented", () => {
  const object = {};
  expect(
    [[NaN], [0], [new Date(5)], [object], [new Int8Array([1])]].map((a, i) =>
      t.equals(a, [[NaN], [-0], [new Date(5)], [object], [[1]]][i]),
    ),
  ).not.toContain(false);
  expect(t.equals([{}], [{}])).toBe(false);
  expect(t.hash([object])).toBe(t.hash([object]));
  expect(t.hash([object])).not.toBe(t.hash([{}]));
  expect([[10], [NaN], [9, 0], [9], []].sort(t.compare)).toEqual([[], [9], [9, 0], [10], [NaN]]);
});

test.each([1, 2, 7, 300])("a cycle of %i tuples is named, wherever it starts", (size) => {
  const ring = () => {
    const all = Array.from({ length: size }, () => [0, [1]]);
    all.forEach((tuple, i) => tuple.push(all[(i + 1) % size]));
    return [[[all[0]]]];
  };
  for (const name of ["equals", "compare", "hash"])
    expect(() => t[name](ring(), ring())).toThrow(`${name}: found a cycle`);
});

test("sharing, depth, and a cycle that decides nothing are no error", () => {
  const shared = [[1]];
  const deep = () => t.toNested(t.repeat(shared, 1000));
  expect([t.equals(deep(), deep()), t.compare(deep(), deep())]).toEqual([true, 0]);
  expect(t.hash([shared, shared, deep()])).toBe(t.hash([[[1]], [[1]], deep()]));
  const loop = [];
  loop.push(loop);
  expect([t.equals(loop, loop), t.equals(loop, [[[[[]]]]])]).toEqual([true, false]);
});

test("a poly takes the first case that selects, and `or` leaves it as it was", () => {
  const halve = t.poly(
    (n) => n % 2 === 0,
    (n) => n / 2,
  );
  const step = halve.or(Number, (n) => 3 * n + 1).or(String, (s) => s.length);
  expect(t.map([4, 3, "abc"], step)).toEqual([2, 10, 3]);
  expect(() => halve(3)).toThrow(TypeError);
});

test("embed keeps the value, and gives it the index of its type", () => {
  const wider = [Boolean, String, Date, Number];
  expect([1, "a", new Date(0)].map((value, i) => t.embed(t.variant(i, value), wider))).toEqual([
    t.variant(3, 1),
    t.variant(1, "a"),
    t.variant(2, new Date(0)),
  ]);
});

test("a named tuple is an array with fields", () => {
  const endpoint = new Endpoint("a");
  endpoint.port++;
  expect([Array.isArray(endpoint), ...endpoint, endpoint.port]).toEqual([true, "a", 81, 81]);
  expect(inspect({ endpoint })).toBe("{ endpoint: Endpoint(host: 'a', port: 81) }");
  expect(endpoint.clone()).toBeInstanceOf(Endpoint);
  expect(endpoint.slice(1).constructor).toBe(Array);
  expect([endpoint.equals(["a", 81]), endpoint.compare(["a", 82])]).toEqual([true, -1]);
  expect(new (t.namedTuple("only"))(3).fieldValues()).toEqual([3]);
  expect(Endpoint.from(new (t.namedTuple("path", "host"))("/", "b")).fieldValues()).toEqual([
    "b",
    80,
  ]);
  const [port, rest] = t.pluckField(endpoint, "port");
  expect([port, rest.fieldPairs()]).toEqual([81, [["host", "a"]]]);
});

test("a refused change leaves a named tuple whole", () => {
  const endpoint = new Endpoint("a", 1);
  const changes = [
    () => endpoint.pop(),
    () => endpoint.push(1),
    () => (endpoint.length = 0),
    () => (endpoint[0] = "b"),
    () => (endpoint[2] = 0),
  ];
  for (const change of changes)
    expect(change).toThrow(/fixed length|read only|not extensible|Cannot add/);
  expect(() => endpoint.reverse()).toThrow("Endpoint has a read-only field, so it cannot reverse");
  expect(endpoint.fieldValues()).toEqual(["a", 1]);
});

test.each([
  [() => t.zip([1], []), "expected equal lengths, found 1 and 0"],
  [() => t.map([1], []), "expected equal lengths, found 1 and 0"],
  [() => t.split([1], 2), "split: expected a position from 0 to 1, found 2"],
  [() => t.repeat(0, -1), "repeat: expected a count of at least 0, found -1"],
  [() => t.get([1], String), "get: the tuple has no element for String"],
  [() => t.sculpt([1], [Number, Number]), "sculpt: the tuple has no element for Number"],
  [() => t.pluck([1], "string"), "pluck: expected a constructor or a type guard, found string"],
  [() => t.compare([{}], [{}]), "compare: the elements at index 0 differ"],
  [() => t.variant(-1, 0), "variant: expected an index of at least 0, found -1"],
  [
    () => t.matchVariant(t.variant(1, 0), [String]),
    "matchVariant: there is no function for case 1",
  ],
  [() => t.tryAll([t.ok(1), null]), "tryAll: the element at index 1 is not a result"],
  [() => t.namedTuple("a", "a"), "the field `a` is named twice"],
  [() => t.namedTuple("length"), "the field `length` clashes"],
  [() => t.namedTuple("map"), "the field `map` clashes"],
  [() => t.namedTuple("__proto__"), "the field `__proto__` clashes"],
  [() => t.namedTuple("0"), "the field `0` clashes"],
  [() => t.namedTuple(["a"]), "the name at index 0 has to be a string"],
  [() => t.namedTuple("a", { default: {} }), "`default` is no option"],
  [() => t.namedTuple("a", { readonly: ["b"] }), "`b`, which is not a field"],
  [() => new Endpoint(), "Endpoint takes 2 values (host, port), found 0"],
  [() => Endpoint.from([1, 2, 3]), "Endpoint takes 2 values (host, port), found 3"],
  [() => Endpoint.from({ port: 1 }), "Endpoint.from: the field `host` is missing"],
  [() => Endpoint.from('["a",1]'), "Endpoint.from takes an array or a record, found string"],
  [() => (new Endpoint("a").host = "b"), "the field `host` of Endpoint is read-only"],
  [() => t.namedTuple("a", { private: ["b"] }), "`b`, which is not a field"],
  [() => t.namedTuple("private", "a", { private: ["a"] }), "the field `private` clashes"],
  [() => t.poly("number", String), "poly: expected a constructor or a type guard, found number"],
  [() => t.poly(Number), "poly: expected a function, found undefined"],
  [() => t.poly(Number, String)("a"), "poly: no case selects this value of type string"],
  [() => t.embed(t.variant(1, "a"), [Number]), "embed: no selector selects the value of case 1"],
  [() => new Endpoint("a").pluckField("path"), "Endpoint has no field `path`"],
])("bad input names its cause (%#)", (run, message) => {
  expect(run).toThrow(message);
});

test("the library is expanded, and a bundle keeps only what is imported", () => {
  const bundle = (name) =>
    buildSync({
      stdin: { contents: `export { ${name} } from "typle.macro/tuple";`, resolveDir: __dirname },
      tsconfigRaw: {},
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text;
  expect(bundle("zip")).toMatch(/\[\w\[11\],\w\[11\]\]/);
  expect(gzipSync(bundle("zip")).length).toBeLessThan(1000);
  expect(bundle("len").length).toBeLessThan(100);
});
