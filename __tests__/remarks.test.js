import { readFileSync } from "node:fs";
import { Remarks } from "../src/engine/remarks";
import table from "../src/remarks.json";
import { expandTree } from "../src/standalone/expand";
import { parse } from "../src/standalone/parse";
import { print } from "../src/standalone/print";
import { valid } from "./support/fixtures";

const MACROS =
  'import { typle, typleConst, typleFold, typleFor, typleInline } from "typle.macro";\n';

function expand(file, options, remarks) {
  const ast = parse(file);
  expandTree(ast.program, file, options, { remarks });
  return print(ast, file).code;
}

/** Each remark as its code and the text that it is on. */
function remarksOn(code) {
  const file = { name: "a.js", code: MACROS + code };
  const remarks = new Remarks(file);
  expand(file, {}, remarks);
  return remarks.all.map(
    ({ code, loc }) => `${code} ${file.code.slice(loc.start.index, loc.end.index)}`,
  );
}

const SECTIONS = readFileSync("docs/remarks.md", "utf8").matchAll(
  /^### (.*)\n[^]*?^```diff\n([^]*?)^```/gm,
);
const DOCUMENTED = [...SECTIONS].map(([, code, diff]) => ({
  code,
  slow: diff.replace(/^\+.*\n|^[- ]/gm, ""),
  fixed: diff.replace(/^-.*\n|^[+ ]/gm, ""),
}));

test("the page has every remark", () => {
  expect(DOCUMENTED.map(({ code }) => code)).toEqual(Object.keys(table));
});

test.each(DOCUMENTED)(
  "the example of $code gets that alone, and its fix ends it",
  ({ code, slow, fixed }) => {
    expect(remarksOn(slow).map((remark) => remark.split(" ")[0])).toEqual([code]);
    expect(remarksOn(fixed)).toEqual([]);
  },
);

test.each([
  [
    "a row of a table that escapes",
    "const T = [[1], [0]]; show(T[1]); const f = (v) => typleFor(T, (row) => v[row[0]]);",
    ["table-read row"],
  ],
  [
    "a typed table",
    "const T = Uint8Array.of(1, 0); const f = (v) => typleFor(2, (i) => v[T[i]] + T[1 - i]);",
    ["table-read T"],
  ],
  [
    "a table made of constants",
    "const N = 2; export const T = [N, 2 * N]; const f = (v) => typleFor(2, (i) => v[T[i]]);",
    ["table-read T"],
  ],
  [
    "BLAKE2s, with its rounds in a loop",
    `const SIGMA = [[0, 1], [1, 0]];
    function G(v, a, b, x) { v[a] = (v[a] + v[b] + x) | 0; }
    export function compress(h, data) {
      const m = typleFor(2, (i) => data[i]);
      const v = typleFor(4, (i) => h[i]);
      for (let r = 0; r < 2; r++) { const s = SIGMA[r]; G(v, 0, 1, m[s[0]]); G(v, 2, 3, m[s[1]]); }
      for (let i = typleConst(0); i < 4; i++) h[i] ^= v[i];
    }`,
    ["loop-kept r < 2", "helper-called G"],
  ],
  [
    "SHA3, with a table that a loop fills",
    `const PI = [];
    for (let t = 0, x = 1, y = 0; t < 24; t++) { [x, y] = [y, (2 * x + 3 * y) % 5]; PI.push(5 * y + x); }
    export function pi(s, lane) {
      for (let t = typleConst(0); t < 24; t++) { const to = PI[t]; [s[to], lane] = [lane, s[to]]; }
    }`,
    ["table-computed PI"],
  ],
  [
    "an encoder that is given its schema",
    `const HEADER = [{ name: "id", set: "setUint8" }];
    function encoder(schema) {
      typle(schema);
      return (view, value) => { for (const { name, set } of typleConst(schema)) view[set](0, value[name]); };
    }
    export const header = encoder(HEADER);`,
    ["helper-called encoder"],
  ],
  [
    "plain loops over a schema",
    `const codec = typleInline((schema) => ({
      equals: (a, b) => Object.keys(schema).every((key) => a[key] === b[key]),
      copy(from, to) { for (const key in schema) to[key] = from[key]; },
    }));
    export const point = codec({ x: "f32", y: "f32" });`,
    ["loop-kept Object.keys(schema).every", "loop-kept schema"],
  ],
  [
    "plain loops under typle",
    "function f(t) { typle(t); for (let i = 0; i < t.length; i++) t[i].run(); return t.map((x) => x.id); }",
    ["loop-kept i < t.length", "loop-kept t.map"],
  ],
  [
    "a matrix with a run-time row",
    "function f(a, row) { const m = typleFor(4, (i) => a[i]); return typleFor(2, (i) => m[2 * row + i]); }",
    ["array-built m[2 * row + i]"],
  ],
  [
    "a formula in many copies",
    "const add = (a, b) => (a + b) | 0; const f = (u, v) => typleFor(32, (i) => add(u[i], v[i]));",
    ["helper-called add"],
  ],
  [
    "a helper in an object",
    "const ops = { half: (x, n) => x >> n }; const f = (v) => typleFor(2, (i) => ops.half(v[i], i));",
    ["helper-called ops.half"],
  ],
])("a first draft gets its remarks: %s", (_, code, remarks) => {
  expect(remarksOn(code)).toEqual(remarks);
});

test.each([
  "const state = [0, 0]; export const step = () => typleFor(2, (i) => state[i]++);",
  "const s = new Uint8Array(2); const f = (box) => { s[0] = 1; return typleFor(2, (i) => box[s[i]]); };",
  "const T = typleConst([1, 2]); export const f = (k) => typleFor(2, (i) => T[k + i]);",
  "export const f = (g) => typleFor(2, g);",
  "const has = typleInline((o, key) => key in o); export const isUser = (o) => has(o, 'id'); isUser({ id: 7 });",
  "export const f = typleInline((a, k) => { const v = typleFor(2, (i) => a[i]); return v[0] + v[k]; });",
  "const at = (v, i) => v[i]; export const f = typleInline((n, v) => typleFor(n, () => at(v, 0)));",
  "const make = (id) => ({ id, label: `no. ${id}` }); typleFor(3, make); typleFor(3, (i) => make(i));",
  "function check(ok, i) { if (!ok) throw new Error('at ' + i); } const f = (v) => typleFor(2, (i) => check(v[i], i));",
  "const add = (a, b) => a + b; function f(u, v) { typle(u, v); return typleFor(u, (x, i) => add(x, v[i])); }",
  "function f(a, bits) { const palette = typleFor(4, (i) => a[i]); return typleFor(4, (i) => palette[(bits >> i) & 3]); }",
  "const clear = typleInline((v, n) => { for (let i = 0; i < n; i++) v[i] = 0; }); const f = (v) => clear(v, 4096);",
])("what has to wait for run time, or would gain little, gets none: %s", (code) => {
  expect(remarksOn(code)).toEqual([]);
});

test.each(valid)("remarks leave the output of $name as it is", ({ name, source, options }) => {
  const file = { name, code: source };
  expect(expand(file, options, new Remarks(file))).toBe(expand(file, options));
});
