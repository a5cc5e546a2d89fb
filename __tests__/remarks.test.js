import { readFileSync } from "node:fs";
import { Remarks } from "../src/engine/remarks";
import table from "../src/remarks.json";
import { expandTree } from "../src/standalone/expand";
import { parse } from "../src/text/parse";
import { print } from "../src/text/print";
import { valid } from "./support/fixtures";

const MACROS =
  'import { typle, typleConst, typleFlatMap, typleFold, typleFor, typleInline } from "typle.macro";\n';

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
    "an index that a macro's array hands to a callback",
    `export function turn(a, out) {
      const v = typleFor(3, (i) => a[i] * 2);
      for (let y = 0; y < 3; y++) {
        const order = typleFor(3, (x) => (x + y) % 3);
        out[y] = typleFold(order, 0, (sum, p) => sum * 2 + v[p]);
      }
    }`,
    ["loop-kept y < 3"],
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
  "export const SUM = typleFor(3, (i) => data[i]).reduce((a, b) => a + b);",
  "export const O = typleFold(['a', 'b'], {}, (acc, key) => ({ ...acc, [key]: data[key] }));",
  "function f(a) { const v = typleFor(3, (i) => a[i]); v.forEach(show); return v; }",
  "function f(a) { const v = typleFor(3, (i) => a[i]); for (const x of v) show(x); keep(v); }",
  "const f = (a) => typleFor(64, (i) => a[i]).reduce((s, x) => s + x);",
  "const f = (a) => typleFor(3, (i) => a[i]).filter(Boolean);",
  "function f(a) { throw new Error(typleFor(3, (i) => a[i]).join()); }",
  "const has = typleInline((keys, key) => keys.includes(key)); const f = (key) => has(['a', 'b'], key);",
  "const f = (a) => typleFold(3, [], (acc, i) => [...acc, a[i]]);",
  "const f = (a) => typleFold(3, '', (acc, i) => acc.concat(a[i]));",
  "const f = (a, base) => typleFold(3, null, (next, i) => ({ ...base, value: a[i], next }));",
  "const need = typleInline((o, key) => { if (!o[key]) throw new Error(key.toUpperCase()); }); const f = (o) => need(o, 'id');",
  "const getter = typleInline((name) => { const key = name.trim(); return (o) => o[key]; }); export const f = getter('id');",
  "const pad = typleInline((text, n) => text.padEnd(n)); const f = (n) => pad('id', n);",
  "const PUT = { u8: (v, at, x) => v.setUint8(at, x) }; const f = (v, a) => typleFor(64, (i) => PUT['u8'](v, i, a[i]));",
  "function f(a) { let s = 0; for (let i = typleConst(0); i < 3; i++) s += a[i]; return s; }",
  "function f(a) { let n = 0; for (let i = typleConst(0); i < 3; i++) if (a[i]) n++; return n; }",
  "function f(a) { let n = 0; for (let i = typleConst(0); i < 3; i++) { if (a[i]) break; n++; } return n; }",
  "function f(a) { let n = 0; for (let i = typleConst(0); i < 3; i++) a[n++] = i; while (a[n]) n++; return n; }",
  "function f(a) { let n = 0; for (let i = typleConst(0); i < 3; i++) a[n++] = i; return () => n++; }",
  "function f(a, k) { switch (k) { case 0: let n = 0; typleFor(2, () => a[n++]); default: n = k; a[n] = 0; } }",
  "function f(a) { let n = 0; n += 4; return typleFor(2, (i) => a[n + i]); }",
  "const f = (a) => typleFor(2, (i) => { let c = 1; c += i ? a[i] : 1; return c; });",
  "const twice = typleInline((n) => { let c = n; c *= 2; return c; }); const T = typleFor(2, (i) => twice(i)); const f = (n) => twice(n);",
  "export const twice = typleInline((n) => { let c = n; c *= 2; return c; }); const T = typleFor(2, (i) => twice(i));",
  "const sum = typleInline((v) => { let s = 0; for (const x of typleConst(v)) s += x; return s; }); const N = sum([1, 2]); const f = (a) => sum([a, a]);",
  "const pair = typleInline((n) => (n ? [n, n] : null)); function f(n) { const p = pair(n); if (p) keep(p); }",
  "const pair = typleInline((n) => (n ? [n, n] : find())); function f(n) { const p = pair(n); return p && p[0]; }",
  "const tail = typleInline(([first, ...rest]) => rest.concat(first)); const f = (list) => tail(list);",
  "const area = typleInline(([w, h]) => w * h); export const AREA = area(measure());",
])("what has to wait for run time, or would gain little, gets none: %s", (code) => {
  expect(remarksOn(code)).toEqual([]);
});

const SCHEMA = `const FIELDS = [{ name: "x", type: "u8" }, { name: "y", type: "u16" }];
const SIZE = { u8: 1, u16: 2 };`;
const SQUARES = "typleFor(3, (i) => a[i] * a[i])";
const checked = (wrap) => `const PUT = {
  u8: ${wrap}((out, at, x) => { if (x > 255) throw new RangeError("u8"); out.push(x); }),
  u16: ${wrap}((out, at, x) => { if (x > 65535) throw new RangeError("u16"); out.push(x); }),
};
function f(a, o) {
  const out = [];
  typleFor(16, (i) => typleFor(FIELDS, ({ name, type }) => PUT[type](out, i, o[name])));
  return out;
}`;
const crc = (start) => `const step = typleInline((n) => {
  let c = ${start};
  for (let k = typleConst(0); k < 8; k++) if (c & 1) c = 0xedb88320 ^ (c >>> 1); else c >>>= 1;
  return c >>> 0;
});
const TABLE = typleFor(4, (n) => step(n));
const f = () => TABLE;`;
const layout = (start) => `const align = typleInline((at, size) => Math.ceil(at / size) * size);
function f(a) {
  let at = ${start}, sum = 0;
  for (const { type } of typleConst(FIELDS)) { at = align(at, SIZE[type]); sum += a[at]; at += SIZE[type]; }
  return sum;
}`;
const halves = (failure, success, use) => `const halve = typleInline((n) => {
    if (n < 0) return ${failure};
    for (let i = 0; i < n; i++) if (i > 9) return ${failure};
    return ${success};
  });
  function f(a) { const h = halve(a[2]); return ${use}; }`;
const stepped = (point, sums) => `const add = typleInline(([a, b], ${point}) => [a + ${sums}]);
  function f(p) { let s = [0, 0]; for (let n = p[2]; n > 0; n--) s = add(s, p); return s[0] * s[1]; }`;

// A draft, its remark and a part of the help, the draft with that followed, and the slow code which then goes.
const DRAFTS = [
  [
    "const f = (a, o) => typleFold(FIELDS, {}, (acc, { name }) => ({ ...acc, [o[name]]: name }));",
    ["accumulator-copied", "assign to one object"],
    "function f(a, o) { const all = {}; for (const { name } of typleConst(FIELDS)) all[o[name]] = name; return all; }",
    /\.\.\./,
  ],
  [
    "const f = (a) => typleFold(3, { n: 1, s: 0 }, (acc, i) => ({ ...acc, s: acc.s + a[i], n: acc.n * a[i] })).s;",
    ["accumulator-copied", "name each member"],
    "const f = (a) => typleFold(3, { n: 1, s: 0 }, (acc, i) => ({ s: acc.s + a[i], n: acc.n * a[i] })).s;",
    /\.\.\./,
  ],
  [
    "const f = (a) => typleFold(3, [], (acc, i) => acc.concat([a[i]]));",
    ["accumulator-copied", "[...acc, x]"],
    "const f = (a) => typleFold(3, [], (acc, i) => [...acc, a[i]]);",
    /\.\.\.|concat/,
  ],
  [
    "const f = (a) => typleFor(2, (r) => typleFor(2, (c) => a[2 * c + r])).flat();",
    ["loop-kept", "typleFlatMap"],
    "const f = (a) => typleFlatMap(2, (r) => typleFor(2, (c) => a[2 * c + r]));",
    /\[\[/,
  ],
  [
    `const f = (a) => ${SQUARES}.concat([0, 1]);`,
    ["loop-kept", "[...a, ...b]"],
    `const f = (a) => [...${SQUARES}, 0, 1];`,
    /\.\.\.|concat/,
  ],
  ...[
    ["map((x) => x + 1)", "typleFor(", `typleFor(${SQUARES}, (x) => x + 1)`],
    ["flatMap((x) => [x, x])", "typleFlatMap(", `typleFlatMap(${SQUARES}, (x) => [x, x])`],
    ["reduce((s, x) => s + x)", "typleFold(", `typleFold(${SQUARES}, 0, (s, x) => s + x)`],
    ["every((x) => x > 1)", "all &&", `typleFold(${SQUARES}, true, (all, x) => all && x > 1)`],
    ["includes(4)", "any ||", `typleFold(${SQUARES}, false, (any, x) => any || x === 4)`],
    ["join()", "text +", `typleFold(${SQUARES}, "", (text, x, i) => text + (i ? "," : "") + x)`],
    [
      "find((x) => x > 1)",
      "typleConst(array)",
      `{ for (const x of typleConst(${SQUARES})) if (x > 1) return x; }`,
    ],
  ].map(([method, help, fixed]) => [
    `const f = (a) => ${SQUARES}.${method};`,
    ["loop-kept", help],
    `const f = (a) => ${fixed};`,
    /\[a\[0\]/,
  ]),
  [
    `function f(a) { const v = ${SQUARES}; let s = 0; for (const x of v) s += x; return s; }`,
    ["loop-kept", "typleConst("],
    `function f(a) { const v = ${SQUARES}; let s = 0; for (const x of typleConst(v)) s += x; return s; }`,
    /\[a\[0\]/,
  ],
  [
    `const squares = typleInline((a) => ${SQUARES});
    function f(a) { const out = []; squares(a).forEach((x) => out.push(x)); return out; }`,
    ["loop-kept", "typleConst(array)"],
    `const squares = typleInline((a) => ${SQUARES});
    function f(a) { const out = []; for (const x of typleConst(squares(a))) out.push(x); return out; }`,
    /\[a\[0\]/,
  ],
  [
    `const get = typleInline((o, path) => path.split(".").reduce((v, key) => v[key], o));
    const f = (a, o) => get(o, "inner.z");`,
    ["string-computed", "pass the parts as an array"],
    `const get = typleInline((o, path) => typleFold(path, o, (v, key) => v[key]));
    const f = (a, o) => get(o, ["inner", "z"]);`,
    /"inner/,
  ],
  [
    "const f = (a) => typleFor(FIELDS, ({ type }, i) => (type.endsWith('8') ? a[i] : -a[i]));",
    ["string-computed", "`slice`"],
    "const f = (a) => typleFor(FIELDS, ({ type }, i) => (type.slice(-1) === '8' ? a[i] : -a[i]));",
    /\?/,
  ],
  [
    "const f = (a, o) => typleFor(['X', 'Y'], (key) => o[key.toLowerCase()]);",
    ["string-computed", "put the result in the static data"],
    "const f = (a, o) => typleFor(['x', 'y'], (key) => o[key]);",
    /o\[/,
  ],
  [crc("n"), ["counter-missed", "let c = typleConst("], crc("typleConst(n)"), />>>/],
  [layout("0"), ["counter-missed", "let at = typleConst("], layout("typleConst(0)"), /\bat\b/],
  [
    "function f(a) { let s = a; for (const k of a) s = typleFor(2, (i) => s[i] + k); return s[0]; }",
    ["rebuilt-in-loop", "start it with a literal"],
    "function f(a) { let s = [a[0], a[1]]; for (const k of a) s = typleFor(2, (i) => s[i] + k); return s[0]; }",
    /s = \[/,
  ],
  [
    halves("null", "[n / 2, n % 2]", "h && h[0] + h[1]"),
    ["result-built", "the same keys"],
    halves("[null, 0]", "[n / 2, n % 2]", "h[0] && h[0] + h[1]"),
    /= \[_n/,
  ],
  [
    halves("{ ok: false }", "{ ok: true, half: n / 2 }", "h.ok ? h.half : 0"),
    ["result-built", "the same keys"],
    halves("{ ok: false, half: 0 }", "{ ok: true, half: n / 2 }", "h.ok ? h.half : 0"),
    /ok: /,
  ],
  [
    stepped("[x, y]", "x, b + y"),
    ["pattern-iterates", "by index"],
    stepped("p", "p[0], b + p[1]"),
    /\] = /,
  ],
  [checked(""), ["helper-called", "each function"], checked("typleInline"), /PUT\.u8\(/],
];

describe.each(DRAFTS)("draft %#", (draft, [code, help], fixed, slowCode) => {
  const fileOf = (text) => ({ name: "a.js", code: MACROS + SCHEMA + text });
  const resultOf = (text) =>
    new Function(`${expand(fileOf(text), {})}; return f;`)()([1, 2, 3, 4], {
      x: 5,
      y: 6,
      inner: { z: 7 },
    });

  test(`gets ${code}`, () => {
    const remarks = new Remarks(fileOf(draft));
    expect(expand(fileOf(draft), {}, remarks)).toMatch(slowCode);
    expect(remarks.all).toMatchObject([{ code, fix: expect.stringContaining(help) }]);
  });

  test("its fix takes the slow code away, and keeps the result", () => {
    expect(remarksOn(SCHEMA + fixed)).toEqual([]);
    expect(expand(fileOf(fixed), {})).not.toMatch(slowCode);
    expect(resultOf(fixed)).toEqual(resultOf(draft));
  });
});

test.each(valid)("remarks leave the output of $name as it is", ({ name, source, options }) => {
  const file = { name, code: source };
  expect(expand(file, options, new Remarks(file))).toBe(expand(file, options));
});
