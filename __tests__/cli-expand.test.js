import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { version } from "../package.json";
import { project, tsconfig } from "./support/project";

const SOURCE = `import { typleFor } from "typle.macro";
/** Twice each. */
export const größer = (v: number[]): number[] => typleFor(2, (i) => v[i] * 2);
`;
const EXPANDED = `/** Twice each. */
export const größer = (v: number[]): number[] => [v[0] * 2, v[1] * 2];
`;
const BROKEN =
  'import { typleFor } from "typle.macro";\nexport const f = (v) => typleFor(v, String);\n';

test("prints the expansion with its types and comments, however the file was saved", () => {
  const utf16 = Buffer.from(`\uFEFF${SOURCE}`, "utf16le");
  const files = {
    "clean.ts": SOURCE,
    "näme with spaces.ts": `\uFEFF${SOURCE}`,
    "UPPER.TS": SOURCE,
    "le.ts": utf16,
    "be.ts": Buffer.from(utf16).swap16(),
    "unmarked.ts": utf16.subarray(2),
  };
  const { typle } = project({ ...files, "script.ts": `\uFEFF#!/usr/bin/env node\n${SOURCE}` });
  for (const name of Object.keys(files))
    expect(typle("expand", name)).toMatchObject({ status: 0, stdout: EXPANDED });
  expect(typle("expand", "script.ts").stdout).toBe(`#!/usr/bin/env node\n${EXPANDED}`);
});

test("writes files with source maps, keeping their folders", () => {
  const { typle, read, contents } = project({ "src/a/v.ts": SOURCE, "src/b/v.ts": "export {};" });
  expect(typle("expand", "src/a/v.ts", "src/b/v.ts", "--out-dir", "out").status).toBe(0);
  expect(Object.keys(contents()).filter((name) => name.startsWith("out"))).toEqual([
    "out/a/v.ts",
    "out/a/v.ts.map",
    "out/b/v.ts",
    "out/b/v.ts.map",
  ]);
  expect(read("out/a/v.ts")).toBe(`${EXPANDED}//# sourceMappingURL=v.ts.map\n`);
  const column = EXPANDED.split("\n")[1].indexOf("v[1]");
  expect(
    originalPositionFor(new TraceMap(read("out/a/v.ts.map")), { line: 2, column }),
  ).toMatchObject({
    source: "../../src/a/v.ts",
    line: 3,
    column: SOURCE.split("\n")[2].indexOf("v[i]"),
  });
});

test("keeps a file's line endings and byte-order mark", () => {
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const { typle, read } = project({ "v.ts": windows(SOURCE) });
  expect(typle("expand", "v.ts", "--out-dir", "out").status).toBe(0);
  expect(read("out/v.ts")).toBe(windows(`${EXPANDED}//# sourceMappingURL=v.ts.map\n`));
});

test.each([
  ["beside it", { sourceMap: true }],
  ["inline", { inlineSourceMap: true }],
])("leads its map through the one that a file has %s", (_, options) => {
  const { typle, tsc, read } = project({
    "tsconfig.json": tsconfig({
      ...options,
      noEmit: false,
      module: "preserve",
      rootDir: "src",
      outDir: "lib",
    }),
    "src/v.ts": `type Unused = 1;\n\n${SOURCE}`,
  });
  expect(tsc().stdout).toBe("");
  expect(typle("expand", "lib/v.js", "--out-dir", "out/deep").status).toBe(0);
  const lines = read("out/deep/v.js").split("\n");
  expect(lines.filter((line) => line.includes("sourceMappingURL"))).toEqual([
    "//# sourceMappingURL=v.js.map",
  ]);
  const position = { line: 2, column: lines[1].indexOf("v[1]") };
  expect(originalPositionFor(new TraceMap(read("out/deep/v.js.map")), position)).toMatchObject({
    source: "../../src/v.ts",
    line: 5,
    column: SOURCE.split("\n")[2].indexOf("v[i]"),
  });
});

test("maps to the file itself where its own map is missing", () => {
  const { typle, read } = project({ "v.ts": `${SOURCE}//# sourceMappingURL=gone.map\n` });
  expect(typle("expand", "v.ts", "--out-dir", "out").status).toBe(0);
  expect(read("out/v.ts")).toBe(`${EXPANDED}//# sourceMappingURL=v.ts.map\n`);
  expect(JSON.parse(read("out/v.ts.map")).sources).toEqual(["../v.ts"]);
});

test("expands the script of a component, and nothing else in it", () => {
  const component = (script) =>
    `<template>\n  <p>{{ größer }}</p>\n</template>\n<script setup lang="ts">\n${script}</script>\n`;
  const { typle, read } = project({ "V.vue": component(SOURCE) });
  expect(typle("expand", "V.vue", "--out-dir", "out").status).toBe(0);
  expect(read("out/V.vue")).toBe(component(EXPANDED));
});

test("what it writes still compiles", () => {
  const { typle, tsc } = project({
    "tsconfig.json": tsconfig({}, { include: ["out"] }),
    "a.ts": `import { typle, typleConst, typleFor, typleImpl, type Tuple, type Zip } from "typle.macro";
      export function zip<A extends Tuple, B extends Tuple>(a: A, b: B): Zip<A, B> {
        typle(a, b, { max: 2 });
        return typleFor(a, (x, i) => [x, b[i]]) as Zip<A, B>;
      }
      export const KEYS = typleConst(["x", "y"]);
      export const pair = typleFor(2, (i) => i + Math.random());
      export const exact: [readonly ["x", "y"], [number, number]] = [KEYS, pair];
      export const sizes = typleFor(pair, (n) => (n > 1 ? n : -n));
      export const all = typleImpl([new Set()], ["clear"]);`,
  });
  expect(typle("expand", "a.ts", "--out-dir", "out").status).toBe(0);
  expect(tsc().stdout).toBe("");
});

test("never overwrites an input, nor writes anything if one file fails", () => {
  const { typle, contents, folder } = project({ "src/good.ts": SOURCE, "src/bad.js": BROKEN });
  const before = contents();
  symlinkSync(join(folder, "src"), join(folder, "node_modules/alias"), "junction");
  for (const outDir of ["src", "node_modules/alias"]) {
    expect(typle("expand", "src/good.ts", "--out-dir", outDir)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("would overwrite an input"),
    });
  }
  expect(typle("expand", "src/good.ts", "src/bad.js", "--out-dir", "out").status).toBe(1);
  expect(contents()).toEqual(before);
});

test("shows an error with its frame", () => {
  expect(project({ "bad.js": BROKEN }).typle("expand", "bad.js")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: `bad.js:2:34 typle(unknown-length): the count or the length of \`v\` is not known at build time
> 2 | export const f = (v) => typleFor(v, String);
    |                                  ^
help: for a count, write a number or a \`const\` of this file, or pass one to this function through typleInline; for a tuple, put \`typle(v);\` above, in the braces of a function
`,
  });
});

test.each([
  [["expand", "missing.ts"], 1, "missing.ts: no such file"],
  [["expand", "syntax.js"], 1, "syntax.js:1:7 syntax error: Unexpected token\n> 1 | const = 1"],
  [["expand", "brackets.js"], 1, "brackets.js: the code is nested too deeply"],
  [["expand", "chain.js"], 1, "chain.js: the code is nested too deeply"],
  [["expand", "latin1.js"], 1, "latin1.js:2 this is not valid UTF-8"],
  [["expand", "a.ts", "--max-copies", "1"], 1, "typle(too-many-copies)"],
  [["expand", "a.ts", "--max-nodes", "1"], 1, "typle(too-many-nodes)"],
  [["expand", "a.ts", "--out-dir", "syntax.js"], 1, "syntax.js"],
  [["expand", "a.ts", "--max-nodes", "many"], 2, "--max-nodes takes an integer"],
  [["expand", "a.ts", "--outdir", "x"], 2, "Unknown option '--outdir'"],
  [["expand"], 2, "at least one file"],
  [["inflate"], 2, "the commands are expand, explain and check"],
  [["check"], 1, "tsconfig.json: no such file"],
])("typle %j fails with %i", (args, status, message) => {
  const { typle } = project({
    "a.ts": SOURCE,
    "syntax.js": "const = 1",
    "brackets.js": "[".repeat(5000) + "]".repeat(5000),
    "chain.js": `import "typle.macro";\na${".b".repeat(50_000)};`,
    "latin1.js": Buffer.from('\n"é"', "latin1"),
  });
  const result = typle(...args);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("has help and a version", () => {
  const { typle } = project({});
  expect(typle("expand", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--out-dir"),
  });
  expect(typle("--version").stdout).toBe(`${version}\n`);
});
