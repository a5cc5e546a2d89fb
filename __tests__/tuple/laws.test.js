import fc from "fast-check";
import * as t from "typle.macro/tuple";

fc.configureGlobal({ seed: 5, numRuns: 200 });
const holds = (...args) => fc.assert(fc.property(...args));

/** Frozen, so that a function that changes its input throws. Long enough to pass every `unroll`. */
const tupleOf = (element, maxLength = 24) =>
  fc.array(element, { maxLength, size: "max" }).map(Object.freeze);
const tuple = tupleOf(fc.oneof(fc.integer(), fc.string(), fc.boolean(), fc.constant([1])));
const short = tupleOf(fc.integer(), 6);

test("prepend, append and concat agree with spreading, and pop and split undo them", () => {
  holds(fc.oneof(short, tuple), short, fc.anything(), (a, b, x) => {
    expect(t.prepend(a, x)).toEqual([x, ...a]);
    expect(t.append(a, x)).toEqual([...a, x]);
    expect(t.concat(a, b)).toEqual([...a, ...b]);
    expect(t.pop(t.prepend(a, x))).toEqual([x, a]);
    expect(t.split(t.concat(a, b), t.len(a))).toEqual([a, b]);
    expect(t.isEmpty(a)).toBe(a.length === 0);
  });
});

test("reverse, zip, unzip and toNested keep every element", () => {
  holds(tuple, (a) => {
    const b = t.reverse(a);
    expect(b).toEqual(a.toReversed());
    expect(t.zip(a, b)).toEqual(a.map((x, i) => [x, b[i]]));
    expect(t.unzip(t.zip(a, b))).toEqual([a, b]);
    expect(t.toNested(["x", "y", ...a])).toEqual(["x", t.toNested(["y", ...a])]);
  });
});

test("map, combine and the folds agree with arrays, with one function or one for each element", () => {
  holds(tuple, (a) => {
    const own = a.map((_, n) => (...args) => [n, ...args]);
    const shared = (...args) => [args.at(-1), ...args];
    for (const f of [own, shared]) {
      expect(t.map(a, f)).toEqual(a.map((x, i) => [i, x, i]));
      expect(t.combine(a, t.reverse(a), f)).toEqual(a.map((x, i) => [i, x, a.at(-1 - i), i]));
      expect(t.foldLeft(a, "init", f)).toEqual(a.reduce((acc, x, i) => [i, acc, x, i], "init"));
      expect(t.foldRight(a, "init", f)).toEqual(
        a.reduceRight((acc, x, i) => [i, acc, x, i], "init"),
      );
    }
  });
});

test("pipe and flow compose from left to right", () => {
  holds(tuple, (a) => {
    const fns = a.map((x) => (acc) => [...acc, x]);
    expect(t.pipe([], ...fns)).toEqual(a);
    expect(t.flow(...fns)([])).toEqual(a);
    expect(t.flow(Array.of, ...fns)(1, 2)).toEqual([1, 2, ...a]);
  });
});

test("get, pluck and sculpt take the first of a type, and leave the rest in order", () => {
  holds(tuple, (rest) => {
    const all = Object.freeze([...rest, "s", 1, 2]);
    const index = all.findIndex((x) => typeof x === "number");
    expect(t.get(all, Number)).toBe(all[index]);
    const [first, others] = t.pluck(all, Number);
    expect([first, others]).toEqual([all[index], all.toSpliced(index, 1)]);
    const [second, left] = t.pluck(others, Number);
    expect(t.sculpt(all, [Number, Number])).toEqual([[first, second], left]);
  });
});

// Few values, so that equal tuples are common.
const values = [
  0,
  -0,
  NaN,
  1,
  1n,
  "1",
  "",
  true,
  null,
  undefined,
  new Date(0),
  new Date(0),
  new Date(NaN),
  new Int8Array(1),
];
const { nested } = fc.letrec((tie) => ({
  nested: tupleOf(fc.oneof({ maxDepth: 2 }, fc.constantFrom(...values), tie("nested")), 2),
}));

test("equals, compare and hash agree, and compare is a total order", () => {
  fc.assert(
    fc.property(nested, nested, nested, (a, b, c) => {
      expect(t.equals(a, b)).toBe(t.compare(a, b) === 0);
      expect(t.hash(a) === t.hash(b)).toBe(t.equals(a, b));
      expect(t.compare(a, b) + t.compare(b, a)).toBe(0);
      const [low, middle, high] = [a, b, c].sort(t.compare);
      expect([t.compare(low, middle), t.compare(middle, high), t.compare(low, high)]).not.toContain(
        1,
      );
    }),
    { numRuns: 2000 },
  );
});

test("a variant goes to its own function", () => {
  holds(fc.nat(4), fc.anything(), (index, value) => {
    const fns = t.map(t.repeat(null, 5), (_, i) => (x) => [i, x]);
    expect(t.matchVariant(t.variant(index, value), fns)).toEqual([index, value]);
    expect(t.mapVariant(t.variant(index, value), fns)).toEqual(t.variant(index, [index, value]));
  });
});

test("tryAll and attempt give all the values, or all the errors", () => {
  const result = fc.oneof(
    { weight: 4, arbitrary: short.map(t.ok) },
    { weight: 1, arbitrary: short.map((errors) => t.err(...errors)) },
  );
  holds(result, tupleOf(result, 4), (first, others) => {
    const all = [first, ...others];
    const expected = all.every(({ ok }) => ok)
      ? { ok: true, value: all.map(({ value }) => value) }
      : { ok: false, errors: all.flatMap(({ errors }) => errors ?? []) };
    expect(t.tryAll(all)).toEqual(expected);
    expect(others.reduce((chain, next) => chain.andTry(next), t.attempt(first)).result()).toEqual(
      expected,
    );
  });
});

test("a named tuple comes back from JSON, from its pairs, and from a clone", () => {
  const Row = t.namedTuple("a", "b");
  holds(fc.string(), fc.integer(), (a, b) => {
    const row = new Row(a, b);
    const copies = [
      Row.from(JSON.parse(JSON.stringify(row))),
      Row.from(Object.fromEntries(row.fieldPairs().reverse())),
      row.clone(),
    ];
    expect(copies.map((copy) => copy.fieldValues())).toEqual(t.repeat([a, b], 3));
  });
});
