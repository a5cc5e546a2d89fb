// However tsc comes to a file, `typle check` reads its copies.
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { STRICTEST } from "./support/flags";
import { project, ROOT, tsconfig } from "./support/project";

const WRONG = `import { typle, typleFor, type Tuple } from "typle.macro";
export function first<T extends Tuple>(t: T) { typle(t, { max: 2 }); return typleFor(t, () => t[0]) as Tuple as T; }
`;

function link(folder, target, name) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  symlinkSync(join(folder, target), join(folder, name));
}

function expectFound({ stdout, stderr, status }, ...files) {
  const errors = stdout.match(/^\S+ error TS\d+[^:]*/gm) ?? [];
  expect(errors.map((error) => error.replace(/:\d+ error TS\d+/, ""))).toEqual(
    files.map((file) => `${file}:2 at length 2`),
  );
  expect(stdout).toMatch(
    new RegExp(`^${files.length} functions? checked at each length, 0 not`, "m"),
  );
  expect([status, stderr]).toEqual([1, ""]);
}

const WORKSPACE = {
  "packages/lib/package.json": JSON.stringify({ name: "lib", exports: "./src/index.ts" }),
  "packages/lib/src/index.ts": `${WRONG}declare global { const VERSION: string; }`,
  "packages/app/main.ts": 'export { first } from "lib";',
};

test.each([
  ["a package", "packages/app", {}],
  ["a package that preserves links", "packages/app", { preserveSymlinks: true }],
  ["the root", ".", {}],
])("a workspace sibling, from %s", (_, root, options) => {
  const { typle, folder } = project({ ...WORKSPACE, [`${root}/tsconfig.json`]: tsconfig(options) });
  link(folder, "packages/lib", "node_modules/lib");
  expectFound(typle("check", "-p", root), "packages/lib/src/index.ts");
});

test("paths that a package's configuration gives", () => {
  const { typle, folder } = project({
    "config/tsconfig.json": tsconfig({ paths: { "@/*": ["../lib/*"] } }),
    "lib/first.ts": WRONG,
    "app/tsconfig.json": JSON.stringify({ extends: "config/tsconfig.json" }),
    "app/main.ts": 'export { first } from "@/first";',
  });
  link(folder, "config", "node_modules/config");
  expectFound(typle("check", "-p", "app"), "lib/first.ts");
});

test("an absolute include, under noCheck where there is one", () => {
  const { typle, tsc, folder } = project({ "src/first.ts": WRONG });
  const options = /noCheck/.test(tsc("--all").stdout) ? { noCheck: true } : {};
  writeFileSync(
    join(folder, "tsconfig.json"),
    tsconfig(options, { include: [join(folder, "src")] }),
  );
  expectFound(typle("check"), "src/first.ts");
});

test("a configuration that is a link", () => {
  const { typle, folder } = project({ "shared/base.json": tsconfig(), "app/first.ts": WRONG });
  link(folder, "shared/base.json", "app/tsconfig.json");
  expectFound(typle("check", "-p", "app"), "app/first.ts");
});

test("project references, each once, with none built and nothing written", () => {
  const composite = (...paths) =>
    tsconfig(
      { composite: true, noEmit: false, outDir: "dist" },
      { references: paths.map((path) => ({ path })) },
    );
  const { typle, contents, folder } = project({
    "tsconfig.json":
      '// A solution.\n{ "files": [], "references": [{ "path": "app" }, { "path": "lib" },] }',
    "lib/package.json": JSON.stringify({ name: "lib", types: "dist/index.d.ts" }),
    "lib/tsconfig.json": composite(),
    "lib/index.ts": WRONG,
    "app/tsconfig.json": composite("../lib/tsconfig.json"),
    "app/main.ts": `${WRONG}export { first as other } from "lib";`,
  });
  link(folder, "lib", "node_modules/lib");
  const before = contents();
  expectFound(typle("check"), "app/main.ts", "lib/index.ts");
  expect(contents()).toEqual(before);
});

test("a typescript that only passes another on, and has no tsc", () => {
  const { typle, folder } = project({ "tsconfig.json": tsconfig(), "first.ts": WRONG });
  const alias = join(folder, "node_modules/typescript");
  rmSync(alias);
  mkdirSync(alias);
  writeFileSync(join(alias, "package.json"), JSON.stringify({ bin: { tsc6: "tsc6.js" } }));
  const real = JSON.stringify(join(ROOT, "node_modules/typescript"));
  writeFileSync(join(alias, "index.js"), `module.exports = require(${real});`);
  expectFound(typle("check"), "first.ts");
});

test("files in other encodings, and one that does not parse", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "latin.ts": Buffer.from('export const n: number = "café";', "latin1"),
    "latin-macros.ts": Buffer.from(`#!/usr/bin/env node\n// café\n${WRONG}`, "latin1"),
    "unfinished.ts": "export const n = (;",
    "wide.ts": Buffer.from(`\uFEFF/* 😀 */ ${WRONG}`, "utf16le"),
  });
  expect(typle("check").stdout.match(/^\S+:\d+(?=:\d+ error)/gm)).toEqual([
    "latin-macros.ts:4",
    "latin.ts:1",
    "unfinished.ts:1",
    "wide.ts:2",
  ]);
});

test("the library and the examples pass under the strictest flags", () => {
  const options = {
    ...STRICTEST,
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["esnext"],
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  const include = ["src/tuple", "examples"].map((name) => join(ROOT, name));
  const { stdout, status } = project({ "tsconfig.json": tsconfig(options, { include }) }).typle(
    "check",
  );
  expect(stdout).toMatch(/^\d\d+ functions checked at each length, 0 not checked, 0 errors/);
  expect(status).toBe(0);
});

test("copies of imported functions, with the names and types that their modules keep to themselves", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig({ ...STRICTEST, declaration: true }),
    "a-sizes.ts": "export const THREE = 3;\nexport type Row = readonly number[];",
    "b-inline.ts": `import { typle, typleConst, typleFold, typleFor, typleInline, type Tuple } from "typle.macro";
import type { Row } from "./a-sizes";
type Same<T> = { [K in keyof T]: T[K] };
const WEIGHTS = typleConst([1, 2, 3, 4]);
const twice = typleInline((x: number) => x * 2);
export const sum = typleInline((n: number, v: Row) => typleFold(n, 0, (s, i) => s + twice(v[i]!) * WEIGHTS[i]!));
export const firsts = typleInline(<T extends Tuple>(t: T) => { typle(t, { max: 2, unroll: 1 }); return typleFor(t, () => t[0]) as Tuple as Same<T>; });
`,
    "c-plain.ts": "type List = number[];\nexport function third(v: List): number { return v[2]!; }",
    "d-barrel.ts": ["a-sizes", "b-inline", "c-plain"]
      .map((name) => `export * from "./${name}";`)
      .join("\n"),
    "main.ts": `import { typleFor, typleInline } from "typle.macro";
import { firsts, sum, third, THREE } from "./d-barrel";
export const right = (v: [number, number, number]) => [sum(THREE, v), firsts([1, 2]), typleInline(third)(v)];
export const wrong = (v: [number, number]) => [sum(THREE, v), firsts([1, "a"]), typleInline(third)(v)];
export const count = (v: [number, number]) => typleFor(THREE, (i) => v[i]);
`,
  });
  expect(
    typle("check").stdout.match(/^\S+(?=:\d+ error)|(?<=call at )\S+(?=:)|^\d+ func.*/gm),
  ).toEqual([
    "main.ts:5",
    ...["b-inline.ts:6", "main.ts:4"],
    ...["b-inline.ts:7", "main.ts:4"],
    ...["c-plain.ts:2", "main.ts:4"],
    expect.stringMatching(/ 0 not checked, 4 errors/),
  ]);
});

test("a count behind the project's paths, unless imports are not followed", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig({ paths: { "@/*": ["./lib/*"] } }),
    "lib/sizes.ts": "export const THREE = 3;",
    "main.ts": `import { typleFor } from "typle.macro";
import { THREE } from "@/sizes";
export const all = (v: [number, number]) => typleFor(THREE, (i) => v[i]);`,
  });
  expect(typle("check").stdout).toMatch(/^main.ts:3:70 error TS2493/);
  expect(typle("check", "--no-follow-imports").stdout).toMatch(/^main.ts:3:54 typle\(/);
});

test("more files than one round takes, which all use one module's private names", () => {
  const names = Array.from({ length: 20 }, (_, i) => `user${String(i).padStart(2, "0")}.ts`);
  const user = (i) => `import { typleFor } from "typle.macro"; import { at${i} } from "./inline";
export const all = (v: [number]) => typleFor(${i % 7 === 0 ? 2 : 1}, (i) => at${i}(v, i));`;
  const inline = (i) =>
    `type Row${i} = number[]; export const at${i} = typleInline((v: Row${i}, i: number) => v[i]);`;
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "inline.ts": [
      'import { typleInline } from "typle.macro";',
      ...names.map((_, i) => inline(i)),
    ].join("\n"),
    "plain.ts": "export const n: string = 1;",
    ...Object.fromEntries(names.map((name, i) => [name, user(i)])),
  });
  expect(typle("check").stdout.match(/^\S+(?=:\d+ error)|^\d+ func.*/gm)).toEqual([
    "plain.ts:1",
    "inline.ts:2",
    "inline.ts:9",
    "inline.ts:16",
    "20 functions checked at each length, 0 not checked, 4 errors",
  ]);
});

test("a native compiler that ends early fails the check", () => {
  // Node stands in for it, and refuses its arguments.
  const { typle, folder } = project({
    "app/tsconfig.json": tsconfig(),
    "app/node_modules/typescript/package.json": JSON.stringify({
      exports: { "./unstable/async": "./path.js" },
      imports: { "#getExePath": "./path.js" },
    }),
    "app/node_modules/typescript/path.js": "exports.default = () => process.execPath;",
  });
  expect(typle("check", "-p", join(folder, "app"))).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("TypeScript ended before it had checked the project"),
  });
});

test("an imported class that a function with macros constructs", () => {
  const { typle } = project({
    "tsconfig.json": tsconfig(),
    "box.ts": `${WRONG}export class Box {}`,
    "main.ts": `import { typleFor } from "typle.macro";
import { Box } from "./box";
export const boxes = () => typleFor(2, () => new Box());`,
  });
  expect(typle("check").stdout).toMatch(
    /^2 functions checked at each length, 0 not checked, 1 error$/m,
  );
});
