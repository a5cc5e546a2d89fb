// `typle expand` follows imports with a resolver of its own.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { project } from "./support/project";

const MACROS = 'import { typleConst, typleFor, typleInline } from "typle.macro";\n';
const counting = (from) =>
  `${MACROS}import { N } from "${from}";\nexport default typleFor(N, (i) => i);\n`;
const N = (value) => `export const N = ${value};`;

test.each([
  [
    "`paths`, from a base configuration",
    "@/n",
    {
      "tsconfig.json": '{ "extends": "./base.json" } // a comment',
      "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      "lib/n.ts": N(2),
    },
  ],
  [
    "`paths`, from a referenced project",
    "@/n",
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json":
        '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } }, "include": ["src"] }',
      "lib/n.ts": N(2),
    },
  ],
  ["`.js` for `.ts`, past an old build", "./n.js", { "src/n.ts": N(2), "src/n.js": N(1) }],
  ["a folder", "./lib", { "src/lib/index.ts": 'export * from "./n.mjs";', "src/lib/n.mts": N(2) }],
  ["`imports`", "#n", { "package.json": '{ "imports": { "#n": "./n.js" } }', "n.js": N(2) }],
  [
    "a package's `exports`",
    "far/n",
    {
      "node_modules/far/package.json":
        '{ "exports": { "./n": { "require": "./n.cjs", "import": "./src/n.js" } } }',
      "node_modules/far/src/n.js": `\uFEFF${N(2)}`,
    },
  ],
])("it resolves %s", (_, from, files) => {
  const { stdout, stderr } = project({ ...files, "src/a.ts": counting(from) }).typle(
    "expand",
    "src/a.ts",
  );
  expect(stdout + stderr).toContain("export default [0, 1];");
});

test("it follows no import that a browser and a server resolve differently", () => {
  const { typle } = project({
    "package.json": '{ "imports": { "#n": { "browser": "./b.js", "default": "./n.js" } } }',
    "b.js": N(1),
    "n.js": N(2),
    "a.js": counting("#n"),
  });
  expect(typle("expand", "a.js").stderr).toContain("`N` is imported");
});

test("--no-follow-imports follows none", () => {
  const { typle } = project({ "n.js": N(2), "a.js": counting("./n.js") });
  expect(typle("expand", "--no-follow-imports", "a.js").stderr).toContain(
    "imports are not followed here",
  );
});

test("it follows imports with --overloads, and in a component", () => {
  const { typle } = project({
    "n.js": N(2),
    "a.ts": counting("./n.js"),
    "a.vue": `<script>\n${counting("./n.js")}</script>`,
  });
  expect(typle("expand", "--overloads", "a.ts", "a.vue").stdout.match(/\[0, 1]/g)).toHaveLength(2);
});

const library = (extension) => ({
  "lib/f.ts": `${MACROS}import { g } from "./g${extension}";\nexport const f = typleInline((x: number) => g(x));`,
  "lib/g.ts": "export const g = (x: number) => x;",
});
const calling = (from) =>
  `import "typle.macro";\nimport { f } from "${from}";\nexport default f(1);`;

test.each(["", ".js", ".ts"])("a new import ends in %j where the file's own do", (extension) => {
  const app = project({ ...library(extension), "a.ts": calling(`./lib/f${extension}`) });
  app.typle("expand", "a.ts", "--out-dir", "out");
  expect(app.read("out/a.ts")).toContain(`import { g as _g } from "./lib/g${extension}";`);
  expect(JSON.parse(app.read("out/a.ts.map")).sources).toEqual(["../a.ts", "../lib/f.ts"]);
});

test("a workspace is followed, and no path leads into it", () => {
  const app = project({
    ...library(".js"),
    "lib/package.json": '{ "exports": "./index.ts" }',
    "lib/index.ts": `export * from "./f.js"; ${N(2)}`,
    "a.ts": `${counting("near")}import { f } from "near";\nexport const one = f(1);`,
  });
  symlinkSync(join(app.folder, "lib"), join(app.folder, "node_modules/near"), "junction");
  expect(app.typle("expand", "a.ts").stdout).toMatch(/\[0, 1][^]*one = f\(1\)/);
});

test("the map leads through the other file's own map", () => {
  const map = { version: 3, sources: ["../src/f.ts"], names: [], mappings: "AAAA;AACA" };
  const app = project({
    "lib/f.js": `${MACROS}export const f = typleInline((x) => String(x));\n//# sourceMappingURL=f.js.map`,
    "lib/f.js.map": JSON.stringify(map),
    "a.js": calling("./lib/f.js"),
  });
  app.typle("expand", "a.js", "--out-dir", "out");
  expect(JSON.parse(app.read("out/a.js.map")).sources).toEqual(["../a.js", "../src/f.ts"]);
});
