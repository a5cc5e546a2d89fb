import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { explainSource } from "../src/standalone/explain";
import { project } from "./support/project";

const MACROS = 'import { typle, typleConst, typleFor, typleInline } from "typle.macro";\n';
const FAST = `${MACROS}export const pair = (v) => typleFor(2, (i) => v[i]);\n`;
const BROKEN = `${MACROS}export const f = (t) => typleFor(t, (x, i) => x + i);\n`;
const SHARED = {
  "src/rows.js": `${MACROS}export const ORDER = [1, 0];\nexport const swap = typleInline((v) => typleFor(2, (i) => v[ORDER[i]]));\n`,
  "src/a.js": `${MACROS}import { swap } from "./rows.js";\nexport const a = (v) => swap(v);\n`,
  "src/deep/b.js": `${MACROS}import { swap } from "../rows.js";\nexport const b = (v) => swap(v);\n`,
};

test.each(["docs/remarks.md", "docs/guide.md"])("it prints what %s shows", (name) => {
  const page = readFileSync(name, "utf8");
  const [, source, command, output] =
    /^```js explained\n([^]*?)^```\n+```console\n\$ typle (.*)\n([^]*?)^```/m.exec(page);
  const args = command.split(" ");
  expect(project({ [args[1]]: source }).typle(...args)).toMatchObject({
    stdout: output,
    stderr: "",
    status: 0,
  });
});

test("it follows imports, and shows a place once however many files inline it", () => {
  const { typle } = project(SHARED);
  const { stdout } = typle("explain", "src/a.js", "src/deep", "./src/a.js");
  expect(stdout).toMatch(
    /^src.rows.js:3:61 typle\(table-read\).*\n> 3 \| export const swap.*\n.*\^\nnote: inlined at src.a.js:3:25\n/,
  );
  expect(stdout).toMatch(/ a \(src.a.js:3:1\)\n.* b \(src.deep.b.js:3:1\)\n\n1 remark.\n$/);
  expect(typle("explain", "src/a.js", "--no-follow-imports").stdout).toBe("No remarks.\n");
});

test("it judges an imported table or function by its declaration, unless that is a dependency's", () => {
  const { typle } = project({
    "node_modules/clamp/index.js": "export default (x, most) => (x < most ? x : most);",
    "bits.ts": `export const SIGMA = [[0, 1], [1, 0]];
      export const rotl = (x: number, n: number) => x << n;
      export function rotr(x: number, n: number) { return x >>> n; }
      export const square = (i: number) => i * i;
      export const label = (i: number) => "no. " + i;`,
    "codec.js": `${MACROS}export function reader(keys) { typle(keys); return (o) => typleFor(keys, (key) => o[key]); }`,
    "a.js": `${MACROS}import clamp from "clamp";
      import { label, rotl, SIGMA, square } from "./bits.js";
      import * as bits from "./bits.js";
      import { reader } from "./codec.js";
      const KEYS = ["x", "y"];
      export const read = reader(KEYS);
      export const f = (v) => typleFor(2, (i) => [v[SIGMA[i][0]], rotl(v[i], 3), bits.rotr(v[i], i), clamp(v[i], 9), label(i)]);
      export const squares = typleFor(3, square);`,
  });
  const { remarks } = JSON.parse(typle("explain", "a.js", "--json").stdout);
  expect(remarks.map(({ code, cause }) => `${code} ${cause.split("`")[1]}`)).toEqual([
    "helper-called reader",
    "table-read SIGMA",
    "helper-called rotl",
    "helper-called bits.rotr",
    "callback-called square",
  ]);
});

test("--json has the errors, the remarks and the functions", () => {
  const { typle } = project({ ...SHARED, "bad.js": BROKEN });
  const { stdout, stderr, status } = typle("explain", "--json", "bad.js", "none.js", "src/a.js");
  expect({ stderr, status }).toEqual({ stderr: "", status: 1 });
  expect(JSON.parse(stdout)).toEqual({
    errors: [
      {
        file: "bad.js",
        line: 2,
        column: 34,
        code: "unknown-length",
        message: expect.stringContaining("help: "),
      },
      { file: "none.js", message: "none.js: no such file" },
    ],
    remarks: [
      {
        file: join("src", "rows.js"),
        line: 3,
        column: 61,
        endLine: 3,
        endColumn: 66,
        code: "table-read",
        cause: "the table `ORDER` is read at run time, because it is exported",
        fix: "declare it with typleConst",
        inlinedAt: { file: "src/a.js", line: 3, column: 25 },
      },
    ],
    functions: [
      {
        file: "src/a.js",
        line: 3,
        column: 1,
        name: "a",
        copies: 3,
        addedBytes: expect.any(Number),
      },
    ],
  });
});

test("an error fails the command, and the other files are still explained", () => {
  const { stdout, stderr, status } = project({ "bad.js": BROKEN, "good.js": FAST }).typle(
    "explain",
    ".",
  );
  expect(stderr).toMatch(/^bad.js:2:34 typle\(unknown-length\)/);
  expect(stdout).toContain("pair (good.js:2:1)");
  expect(status).toBe(1);
});

test("a component gets its remarks", () => {
  const script = `${MACROS}const at = (v, i) => v[i];\nconst pair = typleFor(2, (i) => at(list, i));`;
  const { typle } = project({
    "App.vue": `<template>{{ pair }}</template>\n<script setup>\n${script}\n</script>\n`,
  });
  expect(typle("explain", ".").stdout).toMatch(/^App.vue:5:33 typle\(helper-called\)/);
});

test.each([
  [["explain"], 2, "explain needs at least one file or folder"],
  [["explain", "a.js", "--out-dir", "x"], 2, "--out-dir"],
  [["explain", "notes"], 1, "notes: this folder has no JavaScript or TypeScript"],
  [["explain", "a.js", "--max-copies", "1"], 1, "too-many-copies"],
])("typle %j exits with %i", (args, code, message) => {
  const { status, stderr } = project({ "a.js": FAST, "notes/a.txt": "" }).typle(...args);
  expect([status, stderr]).toEqual([code, expect.stringContaining(message)]);
});

test("expand takes the sources below a folder, and keeps their places in it", () => {
  const others = ["node_modules/a/index.js", ".cache/a.js", "types.d.ts", "notes.txt"];
  const { typle, folder, contents } = project({
    "src/deep/pair.ts": FAST,
    "src/deep/plain.mjs": "export const one = 1;\n",
    ...Object.fromEntries(others.map((name) => [`src/${name}`, BROKEN])),
  });
  symlinkSync(folder, join(folder, "src/node_modules/circle"), "junction");
  // The second run must not take the first one's output for sources.
  for (let run = 0; run < 2; run++)
    expect(typle("expand", "src", "--out-dir", "src/out").stderr).toBe("");
  const written = Object.entries(contents()).filter(([name]) => /^src\/out\/.*[^p]$/.test(name));
  expect(written).toEqual([
    ["src/out/deep/pair.ts", expect.stringContaining("[v[0], v[1]]")],
    ["src/out/deep/plain.mjs", expect.stringContaining("one = 1")],
  ]);
});

describe("the costs", () => {
  const costsOf = (code) => explainSource({ name: "a.js", code: MACROS + code }).functions;

  test.each([
    ["const f = (m) => typleFor(2, (i) => typleFor(3, (j) => m[i][j]));", { f: 2 + 2 * 3 }],
    [
      "class A { f(t) { typle(t, { max: 2 }); return typleFor(t, g); } h() {} }",
      { "A.f": 3 + 1 + 2 },
    ],
    [
      "const make = typleInline((n) => (v) => typleFor(n, (i) => v[i])); export default make(3);",
      { default: 1 + 3 },
    ],
    [
      "function f(v) { let n = typleConst(0); while (v.pop()) v[0] = typleFor(2, () => n++); }",
      { f: 2 },
    ],
    ["const f = () => typleFor(1, async (i, v = typleFor(3, g)) => v);", { f: 1 + 3 }],
  ])("count each copy once, for the function that it ends up in: %s", (code, copies) => {
    expect(Object.fromEntries(costsOf(code).map(({ name, copies }) => [name, copies]))).toEqual(
      copies,
    );
  });

  test("count the bytes without comments and layout", () => {
    const added = "[v[0],v[1],v[2],v[3],v[4],v[5]]".length - "typleFor(6,i=>v[i])".length;
    const [{ addedBytes }] = costsOf("const f = (v) =>\n  // six\n  typleFor(6, (i) => v[i]);");
    expect(addedBytes).toBe(added);
  });

  test("charge a table for the statements that were inlined in front of it", () => {
    const step = "const step = typleInline((n) => { let c = n; c = g(c); return c; });";
    const [{ addedBytes }] = costsOf(`${step} const TABLE = typleFor(16, step);`);
    expect(addedBytes).toBeGreaterThan(16 * "let c=0;c=g(c);".length);
  });

  test("charge a function for those that are lifted out of it", () => {
    const source = (name, max) =>
      `function ${name}(t) { typle(t, { max: ${max} }); return typleFor(t, g); }`;
    const [f, h] = costsOf(source("f", 9) + source("h", 2));
    expect(f.addedBytes).toBe(costsOf(source("f", 9))[0].addedBytes);
    expect(f.addedBytes).toBeGreaterThan(3 * h.addedBytes);
  });
});
