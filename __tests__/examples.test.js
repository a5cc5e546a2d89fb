import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import * as gl from "gl-matrix";
import { memoize } from "lodash";
import { z } from "zod";
import { expandWithBabel, expandWithSwc } from "../scripts/harness";
import { expandModules, loaderOf } from "../scripts/harness/modules";
import { node } from "./support/project";

const RESULTS = {
  blake2s: createHash("blake2s256").update("abc".repeat(1000)).digest("hex"),
  codec: [[1, 2, 3, 2, 7, 0, 0, 0], 515, true],
  "composite.ts": [[9, "", [8, 7]], 16, "empty text", 2],
  "equal-fields.ts": [true, false],
  "for-each.ts": [
    ["number", "string", "0: a", "1: true"],
    [0, 5, 10],
  ],
  "forward.ts": [
    ["log starts lunch", "clock starts lunch", "bell starts lunch"],
    50,
    "member 49 stops",
  ],
  "hash.ts": [7, 5, 5, 7].reduce((value, word) => value * 31 + word, 17),
  "invert.ts": [0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, -1, -2, -3, 1],
  "matches.ts": [true, false],
  "matrix.ts": [90, 100, 110, 120, 202, 228, 254, 280, 314, 356, 398, 440, 426, 484, 542, 600],
  sha3: createHash("sha3-256").update("abc".repeat(1000)).digest("hex"),
  "validate-form.ts": [
    { ok: true, value: ["guest", 30, "plum tree 4"] },
    {
      ok: false,
      errors: ["the name is empty", "the password is too short", "the password has no digit"],
    },
  ],
  validator: ["admin", "refused"],
  "vectors.ts": [[4, 6], 32, [0.5, 0.5, 0.5, 0.5]],
  "zip.ts": [
    ["LHR", 51.5],
    ["FCO", 41.8],
    ["ZRH", 47.5],
  ],
};

/** The modules of an example, which is one file or a folder. */
function filesOf(name) {
  const read = (path) => readFileSync(`examples/${path}`, "utf8");
  if (name.endsWith(".ts")) return { "main.ts": read(name) };
  return Object.fromEntries(
    readdirSync(`examples/${name}`).map((file) => [file, read(`${name}/${file}`)]),
  );
}

/** The modules as one file, each below those that it imports, for a host that follows no imports. */
function joined(files) {
  const bodies = new Map();
  function add(name) {
    const body = files[name].replace(/^import [^;]*"(.+)";$/gm, (_, from) => {
      if (from !== "typle.macro") add(`${basename(from, ".js")}.ts`);
      return "";
    });
    bodies.set(name, body);
  }
  add("main.ts");
  const macros = "typle, typleConst, typleFlatMap, typleFold, typleFor, typleInline";
  return [`import { ${macros} } from "typle.macro";`, ...bodies.values()].join("\n");
}

const inOneFile = (expand) => (files) => ({
  "main.ts": expand(Object.keys(files).length > 1 ? joined(files) : files["main.ts"], "main.ts"),
});

const FORMS = {
  plain: (files) => files,
  "following imports": (files) => expandModules(files).files,
  Babel: inOneFile(expandWithBabel),
  SWC: inOneFile(expandWithSwc),
};
const EXAMPLES = readdirSync("examples").filter((name) => name !== "tsconfig.json");
const SEEDED = { seed: 1, numRuns: 200 };

describe.each(Object.keys(FORMS))("%s", (form) => {
  const exportsOf = memoize((name) => {
    const files = FORMS[form](filesOf(name));
    const load = loaderOf(files);
    return Object.assign({}, ...Object.keys(files).map((file) => load(file)));
  });

  test.each(EXAMPLES)("%s gives its result", (name) => {
    expect(exportsOf(name).default()).toEqual(RESULTS[name]);
  });

  const numbers = (length) =>
    fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length });
  const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

  test.each([
    ["blake2s", "blake2s", "blake2s256", 64],
    ["sha3", "sha3_256", "sha3-256", 136],
  ])("%s gives the digests of node:crypto", (name, exported, algorithm, block) => {
    const hash = exportsOf(name)[exported];
    const [bytes] = fc.sample(fc.uint8Array({ minLength: 600, maxLength: 600 }), SEEDED);
    // Longest first, so that anything left over from one message would show in the next.
    for (const length of [599, 2 * block + 1, 2 * block, block + 1, block, block - 1, 3, 1, 0]) {
      const message = bytes.subarray(1, 1 + length);
      const digest = Buffer.from(hash(message)).toString("hex");
      expect([length, digest]).toEqual([
        length,
        createHash(algorithm).update(message).digest("hex"),
      ]);
    }
  });

  test("invert.ts inverts as gl-matrix does, in place too", () => {
    const { invert } = exportsOf("invert.ts");
    const inverts = fc.property(numbers(16), (matrix) => {
      const inverse = gl.mat4.invert([], matrix);
      const copy = [...matrix];
      expect(invert(copy, copy)).toEqual(inverse && closeTo(inverse));
    });
    const singular = Array.from({ length: 16 }, (_, i) => i);
    fc.assert(inverts, { ...SEEDED, examples: [[singular]] });
  });

  test.each([2, 3, 4])("vectors.ts has the operations of gl-matrix's vec%i", (size) => {
    const ours = exportsOf("vectors.ts");
    const theirs = gl[`vec${size}`];
    const agrees = fc.property(numbers(size), numbers(size), (a, b) => {
      const operands = { add: [a, b], scale: [a, b[0]], lerp: [a, b, 0.25], normalize: [a] };
      for (const [name, args] of Object.entries(operands))
        expect(ours[name + size]([], ...args)).toEqual(closeTo(theirs[name]([], ...args)));
      expect(ours[`dot${size}`](a, b)).toBeCloseTo(theirs.dot(a, b), 9);
    });
    fc.assert(agrees, { ...SEEDED, examples: [[Array(size).fill(0), Array(size).fill(1)]] });
  });

  test.each(["header", "vertex", "reading", "trade"])("codec packs a %s as Buffer does", (name) => {
    const { SCHEMAS, [name]: codec } = exportsOf("codec");
    const fields = Object.entries(SCHEMAS[name]);
    const TYPES = {
      u8: [1, "writeUInt8", fc.nat(2 ** 8 - 1)],
      i8: [1, "writeInt8", fc.integer({ min: -128, max: 127 })],
      u16: [2, "writeUInt16LE", fc.nat(2 ** 16 - 1)],
      i16: [2, "writeInt16LE", fc.integer({ min: -32768, max: 32767 })],
      u32: [4, "writeUInt32LE", fc.nat(2 ** 32 - 1)],
      i32: [4, "writeInt32LE", fc.integer()],
      f32: [4, "writeFloatLE", fc.float({ noNaN: true })],
      f64: [8, "writeDoubleLE", fc.double({ noNaN: true })],
    };
    const values = fc.record(
      Object.fromEntries(fields.map(([key, type]) => [key, TYPES[type][2]])),
    );
    const packs = fc.property(values, (value) => {
      const parts = fields.map(([key, type]) => {
        const [size, write] = TYPES[type];
        const part = Buffer.alloc(size);
        part[write](value[key]);
        return part;
      });
      const view = new DataView(new ArrayBuffer(3 + codec.size));
      codec.encode(view, 3, value);
      expect([...new Uint8Array(view.buffer)]).toEqual([0, 0, 0, ...Buffer.concat(parts)]);
      expect(codec.decode(view, 3)).toEqual(value);
      expect(codec.equals(value, { ...value })).toBe(true);
      for (const [key] of fields)
        expect(codec.equals(value, { ...value, [key]: value[key] === 1 ? 2 : 1 })).toBe(false);
    });
    fc.assert(packs, { ...SEEDED, numRuns: 30 });
  });

  const place = { name: "quay", at: { latitude: 51.5, longitude: -0.1 } };
  const user = { id: 7, role: "member", verified: false, home: place };
  test.each([
    ["isPlace", "PLACE", place],
    ["isUser", "USER", user],
    [
      "isOrder",
      "ORDER",
      { buyer: user, lines: [{ product: "tea", quantity: 2, price: 3.5 }], note: "" },
    ],
    ["isRoute", "ROUTE", { stops: [place, place], tags: ["coast", "rail"] }],
  ])("validator: %s accepts what Zod does, whichever part is changed", (guard, schema, valid) => {
    const ours = exportsOf("validator");
    const theirs = z.fromJSONSchema(ours[schema]);
    const values = [valid, ...changed(valid)];
    const verdicts = values.map((value) => [value, theirs.safeParse(value).success]);
    expect(values.map((value) => [value, ours[guard](value)])).toEqual(verdicts);
    expect(new Set(verdicts.map(([, verdict]) => verdict))).toEqual(new Set([true, false]));
  });
});

/** `value` with each part in turn replaced or left out. */
function* changed(value) {
  yield* [null, true, "admin", "other", -91, -90, 0, 1, 1.5, 180, 181, NaN, Infinity, [], {}];
  if (typeof value !== "object") return;
  const from = (entries) =>
    Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
  const entries = Object.entries(value);
  for (const [i, [key, part]] of entries.entries()) {
    yield from(entries.toSpliced(i, 1));
    for (const other of changed(part)) yield from(entries.with(i, [key, other]));
  }
}

test.each([
  ["blake2s", "blake2s.ts", /\b(G|rotr)\(|SIGMA\[|\b[mv]\[/],
  ["sha3", "sha3.ts", /\b(round|rotate|at|gather|scatter|regroup)\(|OFFSETS\[|\bC\[/],
  ["codec", "main.ts", /\b(codec|layOut)\(|SCHEMAS\.|TYPES\[/],
  ["validator", "main.ts", /\b(validator|fits\w*)\(|\.properties/],
])("%s calls no helper and reads no table of its other modules", (name, file, leftOver) => {
  const files = filesOf(name);
  expect(files[file]).toMatch(leftOver);
  expect(expandModules(files).files[file]).not.toMatch(leftOver);
});

test("the SHA-3 permutation, with its tables, takes under 60 lines", () => {
  const source = joined(filesOf("sha3"));
  const permutation = [
    /^export const OFFSETS[^]*?^]\);/m,
    /^export const at [^]*?^}\);/m,
    /^const columnFlip[^]*?^export const round\b[^]*?^}\);/m,
    /^const state[^]*?^function permute[^]*?^}/m,
  ]
    .map((part) => part.exec(source)[0])
    .join("\n");
  const code = permutation.split("\n").filter((line) => !/^\s*($|\/[/*])/.test(line));
  expect(code.length).toBeLessThan(60);
});

test("npm start shows a program before and after, and runs it, on one screen", () => {
  const { stdout, status } = node(["--import", "tsx", "scripts/start.ts"]);
  expect(stdout).toMatch(/typleConst\(shape\)[^]*typeof row\.id !== "number"[^]*\[ true, false \]/);
  expect(stdout.split("\n").length).toBeLessThan(20);
  expect(status).toBe(0);
});
