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
    "näme with spaces.ts": `\uFEFF${SOURCE.replaceAll("\n", "\r\n")}`,
    "le.ts": utf16,
    "be.ts": Buffer.from(utf16).swap16(),
    "unmarked.ts": utf16.subarray(2),
  };
  const { typle } = project({ ...files, "script.ts": `\uFEFF#!/usr/bin/env node\r\n${SOURCE}` });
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
    stderr: `bad.js:2:34 typle(unknown-length): the length of \`v\` is not known at build time
> 2 | export const f = (v) => typleFor(v, String);
    |                                  ^
help: pass a count, as in typleFor(3, (i) => ...), or put \`typle(v);\` above to generate code for each length
`,
  });
});

test.each([
  [["expand", "missing.ts"], 1, "missing.ts: no such file"],
  [["expand", "."], 1, ".: this is a folder"],
  [["expand", "syntax.js"], 1, "syntax.js:1:7 syntax error: Unexpected token\n> 1 | const = 1"],
  [["expand", "latin1.js"], 1, "latin1.js:2 this is not valid UTF-8"],
  [["expand", "a.ts", "--max-copies", "1"], 1, "typle(too-many-copies)"],
  [["expand", "a.ts", "--max-nodes", "1"], 1, "typle(too-many-nodes)"],
  [["expand", "a.ts", "--out-dir", "syntax.js"], 1, "syntax.js"],
  [["expand", "a.ts", "--max-nodes", "many"], 2, "--max-nodes takes an integer"],
  [["expand", "a.ts", "--outdir", "x"], 2, "Unknown option '--outdir'"],
  [["expand"], 2, "at least one file"],
  [["inflate"], 2, "the commands are expand and check"],
  [["check"], 1, "tsconfig.json: no such file"],
])("typle %j fails with %i", (args, status, message) => {
  const { typle } = project({
    "a.ts": SOURCE,
    "syntax.js": "const = 1",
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
