// Following imports in the six bundler plugins, through each host's own resolver.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { bundler } from "./bundler";
import { eventually, start } from "./server";

const ALL = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"];
const PACKS = ["webpack", "rspack"];
const MACROS = 'import { typleConst, typleFor, typleInline } from "typle.macro";\n';

const HEAD = `import { createRequire } from "node:module";
  import { resolve } from "node:path";
  const require = createRequire(import.meta.url);
  const strip = (code) => require("esbuild").transformSync(code, { loader: "ts", sourcemap: true });`;

/** What each host needs for an alias, TypeScript under `.js`, packages and JSON. Rollup has none of it. */
const RESOLVING = {
  vite: "{ resolve: { tsconfigPaths: true } }",
  rolldown: '{ tsconfig: "tsconfig.json" }',
  esbuild: "{}",
  rollup: `{ plugins: [{
    resolveId(specifier, importer) {
      if (specifier === "typle.macro") return resolve("../../node_modules/typle.macro/dist/index.mjs");
      if (specifier === "@/index.js") return resolve("lib/index.ts");
      if (specifier === "./sizes.js") return resolve("lib/sizes.ts");
      return /^\\w/.test(specifier) ? require.resolve(specifier) : null;
    },
    transform: (code, id) => id.endsWith(".ts") ? strip(code) : id.endsWith(".json") ? { code: "export default " + code, map: null } : null,
  }] }`,
  ...Object.fromEntries(
    PACKS.map((host) => [
      host,
      `{ resolve: { alias: { "@": resolve("lib") }, extensionAlias: { ".js": [".ts", ".js"] } },
        module: { rules: [{ test: /\\.ts$/, loader: "${host === "rspack" ? "builtin:" : ""}swc-loader", options: { jsc: { target: "es2022", parser: { syntax: "typescript" } } } }] } }`,
    ]),
  ),
};

const manifest = (name) => JSON.stringify({ name, type: "module", exports: "./index.js" });
const ROWS = `${MACROS}export const rows = typleInline((n, fail) =>
  typleFor(n, (i) => {
    if (fail) throw new Error("row " + i);
    return i;
  }));\n`;
const counting = (from) =>
  `${MACROS}import { N } from "${from}";\nconsole.log(typleFor(N, (i) => i).join());\n`;

describe.each(ALL)("%s", (host) => {
  const plain = { config: host === "rollup" ? '{ external: ["typle.macro"] }' : "{}" };

  test("follows aliases, barrels, TypeScript, JSON, a workspace and a package", () => {
    const app = bundler(
      host,
      {
        "tsconfig.json":
          '{ "compilerOptions": { "allowJs": true, "paths": { "@/*": ["./lib/*"] } } }',
        "lib/index.ts": 'export * from "./other.js"; export * from "./sizes.js";',
        "lib/other.js": "export const other = 1;",
        "lib/sizes.ts": "export const N: number = 2;",
        "data.json": '{ "list": [4, 5] }',
        "packages/near/package.json": manifest("near"),
        "packages/near/index.js": `${MACROS}import { note } from "./note.js"; export default typleInline((n) => typleFor(n, (i) => note(i)));`,
        "packages/near/note.js": "let calls = 0; export const note = (i) => i + 10 * calls++;",
        "node_modules/far/package.json": manifest("far"),
        "node_modules/far/index.js": `${MACROS}export const TABLE = typleConst([[7], [8]]);`,
        "main.js": `${MACROS}import * as lib from "@/index.js"; import data from "./data.json";
          import noted from "near"; import { TABLE } from "far";
          const f = () => [typleFor(lib.N, (i) => TABLE[i][0]), typleFor(typleConst(data).list, (x) => x * 2), noted(lib.N)];
          console.log(String(f).includes("noted"), f().join(" "));`,
      },
      { head: HEAD, config: RESOLVING[host] },
    );
    symlinkSync(join(app.folder, "packages/near"), join(app.folder, "node_modules/near"));
    expect(app.build()).toBe("");
    expect(app.output()).toBe("false 7,8 8,10 0,11");
    expect(app.read("dist/main.cjs").replace(/\s/g, "")).toMatch(/\[\[7,8],\[8,10],\[[^\]]*\(0\),/);
  });

  test("maps a throw, and an error, to the line of the other file", () => {
    const main = `${MACROS}import { rows } from "./lib/rows.js";\nrows(2, process.pid);\n`;
    const app = bundler(host, { "lib/rows.js": ROWS, "main.js": main }, plain);
    app.build();
    const { output } = app.attempt("node --enable-source-maps dist/main.cjs");
    expect(/^ +at .*/m.exec(output)[0]).toContain("lib/rows.js:4:");
    expect(output).not.toMatch(/at rows/);

    app.edit("main.js", "rows(2,", "rows(process.pid,");
    const failed = app.attemptBuild();
    expect(failed.status).not.toBe(0);
    for (const text of [
      "lib/rows.js:3:12",
      "> 3 |   typleFor(n, (i) => {",
      "note: inlined at main.js:3:1",
    ])
      expect(failed.output).toContain(text);
  });

  const EXTERNAL = {
    vite: '{ plugins: [{ name: "x", enforce: "pre", resolveId: (id) => id === "far" ? { id, external: true } : null }] }',
    webpack:
      "{ externals: [({ request }, done) => done(null, request === 'far' ? 'commonjs far' : undefined)] }",
    rspack: "{ externals: { far: 'commonjs far' } }",
  };

  test.each([
    [
      "with `followImports: false`",
      "./n.js",
      { options: "{ followImports: false }" },
      "imports are not followed here",
    ],
    [
      "into a file that is excluded",
      "./n.js",
      { options: '{ exclude: "n.js" }' },
      "`N` is imported",
    ],
    ["with a query", "./n.js?other", {}, "`N` is imported"],
    [
      "of an external",
      "far",
      { config: EXTERNAL[host] ?? '{ external: ["far"] }' },
      "`N` is imported",
    ],
  ])("follows no import %s", (_, from, settings, words) => {
    const n = "export const N = 2;";
    const files = { "n.js": n, "node_modules/far/index.js": n, "main.js": counting(from) };
    expect(bundler(host, files, settings).attemptBuild().output).toContain(words);
  });

  test("builds again in watch mode when the other file changes, also after an error", async () => {
    const files = {
      "index.js": 'export * from "./a.js"; export * from "./b.js";',
      "a.js": "export const N = 2;",
      "b.js": "export const M = 1;",
      "main.js": counting("./index.js"),
    };
    const app = bundler(host, files, plain);
    const log = start(app, "node", "bundle.mjs", host, "--watch");
    const builds = () => log().split("built").length;
    async function change(edit) {
      const before = builds();
      edit();
      await eventually(() => String(builds() > before), /true/, log);
    }
    await eventually(log, /built/);
    expect(app.output()).toBe("0,1");
    await change(() => app.edit("a.js", "2", "3"));
    await eventually(app.output, /^0,1,2$/, log);
    await change(() => app.edit("a.js", "3", "Date.now()"));
    await eventually(log, /typle\(unknown-length\)/);
    await change(() => app.write({ "b.js": "export const N = 4;", "a.js": "export {};" }));
    await eventually(app.output, /^0,1,2,3$/, log);
  });
});

describe.each(PACKS)("%s", (host) => {
  test("takes no stale module from its disk cache", () => {
    const cache = host === "webpack" ? "filesystem" : "persistent";
    const files = {
      "index.js": 'export * from "./n";',
      "n.js": "export const N = 2;",
      "a.js": counting("./index.js"),
      "b.js": counting("./index.js"),
      "main.js": 'import "./a.js"; import "./b.js";',
    };
    const config = `{ cache: { type: "${cache}" }, resolve: { extensions: [".mjs", ".js"] } }`;
    const app = bundler(host, files, { config });
    app.build();
    app.edit("n.js", "2", "3");
    app.build();
    expect(app.output()).toBe("0,1,2\n0,1,2");
    // No file that was read changes, but the barrel now leads elsewhere.
    app.write({ "n.mjs": "export const N = 1;" });
    app.build();
    expect(app.output()).toBe("0\n0");
  });

  test("follows no import that a plugin replaces", () => {
    const files = {
      "n.js": "export const N = 2;",
      "m.js": "export const N = 3;",
      "main.js": counting("./n.js"),
    };
    const head = `import { createRequire } from "node:module";
      const pack = createRequire(import.meta.url)("${host === "webpack" ? host : "@rspack/core"}");`;
    const config = '{ plugins: [new pack.NormalModuleReplacementPlugin(/\\/n\\.js$/, "./m.js")] }';
    expect(bundler(host, files, { head, config }).attemptBuild().output).toContain(
      "`N` is imported",
    );
  });
});

test("esbuild, where it does not bundle, names a module as the other imports do", () => {
  const files = {
    "main.ts": `${MACROS}import { f } from "./lib/f.js";\nconsole.log(f(1));`,
    "lib/f.ts": `${MACROS}import { g } from "./g.js";\nexport const f = typleInline((x: number) => g(x));`,
    "lib/g.ts": "export const g = (x: number) => x;",
  };
  const app = bundler("esbuild", files, { entry: "./main.ts", config: "{ bundle: false }" });
  app.build();
  expect(app.read("dist/main.cjs")).toContain('from "./lib/g.js"');
});
