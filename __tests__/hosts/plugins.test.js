// What the six bundler plugins do beyond a plain build.
import { bundler, IMPORT, printing, probe } from "./bundler";
import { HOSTS, project } from "./project";

const ALL = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"];
const PACKS = ["webpack", "rspack"];
const BABEL8 = process.env.TYPLE_HOSTS_BABEL8;

const REFUSED = `${IMPORT}const f = (v) => typleFor(v, (x) => x * 2);\nexport default "plain " + f([1, 2]);\n`;
/** Rollup finds no package by itself. */
const configFor = (host) => (host === "rollup" ? '{ external: ["typle.macro"] }' : "{}");
const rules = (...list) => `{ module: { rules: [${list}] } }`;
const TSCONFIG = { strict: true, target: "es2022", types: [], sourceMap: true, skipLibCheck: true };

/** The first frame of what `dist/main.cjs` throws, through its source map. */
const thrownAt = ({ attempt }) =>
  /^ +at .*/m.exec(attempt("node --enable-source-maps dist/main.cjs").output)[0];

describe.each(ALL)("%s", (host) => {
  test("takes include and exclude", () => {
    const names = ["./a/in.js", "./a/out.js", "./b/in.js", "./c/in.js"];
    const files = Object.fromEntries(names.map((name) => [name, probe()]));
    const options = '{ include: ["a/**", /\\/b\\//g], exclude: "**/out.js" }';
    const app = bundler(
      host,
      { ...files, "main.js": printing(...names) },
      { options, config: configFor(host) },
    );
    app.build();
    expect(app.output()).toBe("expanded; plain 0,1; expanded; plain 0,1");
  });

  test("expands a dependency, or leaves it with a warning", () => {
    const files = {
      "node_modules/good/index.mjs": probe(),
      "node_modules/bad/index.mjs": REFUSED,
      "main.js": printing("./node_modules/good/index.mjs", "./node_modules/bad/index.mjs"),
    };
    const app = bundler(host, files, { config: configFor(host) });
    expect(app.build()).toMatch(
      /left a file unexpanded[^]*bad\/index.mjs:2:27 typle\(unknown-length\)/,
    );
    expect(app.output()).toBe("expanded; plain 2,4");
  });
});

test("a plugin says what is wrong with its options", () => {
  const { attempt } = project("rollup");
  const errorFor = (options) => attempt(`node -e 'require("typle.macro/vite")(${options})'`).output;
  expect(errorFor("{ include: [1] }")).toContain(
    "`include` takes globs and regular expressions, not 1",
  );
  expect(errorFor("{ includes: 1 }")).toMatch(
    /`includes: 1`\nhelp: .*also takes include, exclude and followImports/,
  );
});

describe("loading", () => {
  test("each plugin is an ES module to `import`, and the same function to `require`", () => {
    const app = project("rollup");
    app.write({
      "load.mjs": `import { createRequire } from "node:module";
        for (const name of ${JSON.stringify(ALL.map((host) => `typle.macro/${host}`))}) {
          const module = await import(name);
          console.log(import.meta.resolve(name).slice(-4), Object.keys(module).join(), module.default === createRequire(import.meta.url)(name));
        }`,
    });
    expect(app.run("node --no-experimental-require-module load.mjs")).toBe(
      ".mjs default true\n".repeat(6),
    );
  });

  test("beside plugins made with unplugin", () => {
    const app = project("rollup");
    app.write({
      "static.mjs": 'import "typle.macro/vite"; import "unplugin-auto-import/vite";',
      "dynamic.mjs": 'await Promise.all([import("unplugin"), import("typle.macro/vite")]);',
    });
    expect(app.run("node static.mjs && node dynamic.mjs")).toBe("");
  });

  test("Babel 8 while another plugin imports it, with syntax that it has dropped", () => {
    const app = project("rollup", BABEL8);
    const assertion = 'import a from "./a.json" assert { type: "json" };\n';
    app.write({
      "a.js": `${assertion}${IMPORT}typleFor(1, () => a).join();`,
      "race.mjs": `import { readFileSync } from "node:fs";
        import typle from "typle.macro/rollup";
        const context = { getModuleInfo: () => null, resolve: async () => null };
        const [, { code }] = await Promise.all([
          import("@babel/core"),
          typle().transform.handler.call(context, readFileSync("a.js", "utf8"), "a.js"),
        ]);
        console.log(code);`,
    });
    expect(app.run("node race.mjs")).toBe(`${assertion}[a].join();\n`);
  });
});

describe("a file imported as text keeps its text", () => {
  const TEXT = probe().replace('"typle.macro"', "'typle.macro'");
  const ATTRIBUTE = '"./a.js" with { type: "text" }';
  const asText = `{ transform: (code, id) => id.endsWith("a.js") ? { code: "export default " + JSON.stringify(code), map: null } : null }`;

  test.each([
    ["vite", '"./a.js?raw"', "{}"],
    ["rollup", ATTRIBUTE, `{ plugins: [${asText}] }`],
    ["rolldown", '"./a.mjs"', '{ moduleTypes: { ".mjs": "text" } }'],
    ["esbuild", ATTRIBUTE, "{}"],
    ["esbuild", '"./a.text.js"', '{ loader: { ".text.js": "text" } }'],
    ...PACKS.flatMap((host) => [
      [host, '"./a.js?raw"', rules('{ resourceQuery: /raw/, type: "asset/source" }')],
      [host, ATTRIBUTE, "{}"],
    ]),
  ])("%s, from %s", (host, from, config) => {
    const main = `import text from ${from};\nconsole.log(text);`;
    const files = { "a.js": TEXT, "a.mjs": TEXT, "a.text.js": TEXT, "main.js": main };
    const app = bundler(host, files, { config });
    expect(app.build()).toBe("");
    expect(app.output()).toBe(TEXT.trim());
  });

  test.each(PACKS)("%s, as an asset", (host) => {
    const files = {
      "a.js": TEXT,
      "main.js": 'console.log(new URL("./a.js", import.meta.url).href);',
    };
    const app = bundler(host, files);
    app.build();
    expect(app.scripts("dist")).toContain(TEXT);
  });
});

describe("syntax that the host takes", () => {
  const TYPED = probe("(i: number) => i").replace("{ typleFor }", "{ typleFor, Tuple }");
  const babelLoader = (options) =>
    `{ test: /\\.js$/, loader: "babel-loader", options: ${options} }`;

  test.each([
    ["esbuild", "a.js", TYPED, '{ loader: { ".js": "ts" } }'],
    ["esbuild", "a.es", probe(), '{ loader: { ".es": "js" } }'],
    ["esbuild", "a.TS", TYPED, '{ loader: { ".TS": "ts" } }'],
    ["rolldown", "a.js", TYPED, '{ moduleTypes: { ".js": "ts" } }'],
    ["rolldown", "a.TS", TYPED, '{ moduleTypes: { ".TS": "ts" } }'],
    [
      "rspack",
      "a.TS",
      TYPED,
      rules(
        '{ test: /\\.ts$/i, loader: "builtin:swc-loader", options: { jsc: { target: "es2022", parser: { syntax: "typescript" } } } }',
      ),
    ],
    ["esbuild", "a.js", `import a from "./a.json" assert { type: "json" };\n${probe()}`, "{}"],
    [
      "webpack",
      "a.js",
      `// @flow\ntype A = {| a: ?number |};\n${probe("(i: number) => i")}`,
      rules(babelLoader('{ presets: ["@babel/preset-flow"] }')),
    ],
  ])("%s expands %s (case %#)", (host, name, code, config) => {
    const app = bundler(
      host,
      { [name]: code, "a.json": "1", "main.js": printing(`./${name}`) },
      { config },
    );
    expect(app.build()).toBe("");
    expect(app.output()).toBe("expanded");
  });

  test("what Babel cannot read still builds, with a warning only if it has macros", () => {
    const files = {
      "a.js": `${probe()}#unless`,
      "b.js": '// import { typleFor } from "typle.macro";\nexport default "b"; #unless',
      "main.js": printing("./a.js", "./b.js"),
    };
    const compiler = '{ transform: (code) => ({ code: code.replace("#unless", ""), map: null }) }';
    const app = bundler("rollup", files, {
      config: `{ external: ["typle.macro"], plugins: [${compiler}] }`,
    });
    const warnings = app.build();
    expect(warnings).toMatch(/left a file unexpanded.*\na.js:4:\d+ syntax error/);
    expect(warnings).not.toContain("b.js");
    expect(app.output()).toBe("plain 0,1; b");
  });
});

describe("ts-loader", () => {
  const source = `${IMPORT}export const N = 2;
    const double = (x: number) => x * 2;
    export const f = () => [typleFor([1, 2] as const, double), typleFor(N, (i) => i)];
    console.log(String(f).includes("typleFor"), f().join());\n`;

  function typed(host) {
    const compilerOptions = { ...TSCONFIG, module: "commonjs" };
    const files = {
      "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }),
      "main.ts": source,
    };
    return bundler(host, files, {
      entry: "./main.ts",
      config: rules('{ test: /\\.ts$/, loader: "ts-loader" }'),
    });
  }

  test.each(PACKS)("compiles the expansion in %s", (host) => {
    const app = typed(host);
    expect(app.build()).toBe("");
    expect(app.output()).toBe("false 2,4,0,1");
  });

  test("still checks the source", () => {
    const app = typed("webpack");
    app.edit("main.ts", "(i) => i", "(i: string) => i");
    expect(app.attemptBuild()).toMatchObject({
      status: 1,
      output: expect.stringMatching(/main.ts\(4,/),
    });
  });
});

test.each(PACKS)("%s takes no module from its disk cache after an option changes", (host) => {
  const cache = host === "webpack" ? "filesystem" : "persistent";
  const config = `{ cache: { type: "${cache}" } }`;
  const app = bundler(host, { "a.js": probe(), "main.js": printing("./a.js") }, { config });
  app.build();
  app.configure({ config, options: '{ exclude: "a.js" }' });
  app.build();
  expect(app.output()).toBe("plain 0,1");
  app.configure({ config, options: "{ maxCopies: 1 }" });
  expect(app.attemptBuild().output).toContain("typle(too-many-copies)");
});

test.each([
  ["esbuild", "{}"],
  ["webpack", "{}"],
  ["webpack", rules('{ test: /\\.js$/, enforce: "pre", loader: "source-map-loader" }')],
  ["rspack", "{}"],
])("%s leads through a file's own source map, with %s", (host, config) => {
  const compilerOptions = { ...TSCONFIG, module: "preserve", rootDir: "ts", outDir: "lib" };
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["ts"] }),
    "ts/a.ts": `${IMPORT}interface Gone {\n  a: 1;\n}\ntypleFor(1, (i: number) => {\n  throw new Error("at " + i);\n});\n`,
  };
  const app = bundler(host, files, { entry: "./lib/a.js", config });
  app.run(`node ${HOSTS}/node_modules/typescript5/bin/tsc`);
  app.build();
  expect(app.read("dist/main.cjs")).not.toContain("typleFor");
  expect(thrownAt(app)).toContain("ts/a.ts:6:");
});

test.each([
  ["`exports`", "{ exportsFields: [] }"],
  ["`exports` and `module`", '{ exportsFields: [], mainFields: ["main"] }'],
])("a resolver that ignores %s gets the plain definitions", (_, resolve) => {
  const main = `${printing("./a.js")}import { reverse } from "typle.macro/tuple";\nconsole.log(reverse([1, 2]).join());`;
  const settings = {
    options: "{ exclude: /./ }",
    config: `{ target: "web", resolve: ${resolve} }`,
  };
  const app = bundler("webpack", { "a.js": probe(), "main.js": main }, settings);
  expect(app.build()).toBe("");
  expect(app.output()).toBe("plain 0,1\n2,1");
  expect(app.read("dist/main.cjs")).not.toContain("unknown-length");
});

test("Vite expands a worker, and the worker that it starts", () => {
  const start = (name) =>
    `new Worker(new URL("./${name}.js", import.meta.url), { type: "module" });\n`;
  const posting = (text) => `${IMPORT}postMessage(typleFor(2, (i) => self.${text}[i]));\n`;
  const app = project("vite");
  app.write({
    "page.ts": `${start("outer")}import Other from "./other.js?worker";\nnew Other();`,
    "outer.js": posting("outer") + start("inner"),
    "inner.js": posting("inner"),
    "other.js": posting("other"),
  });
  app.run("vite build");
  for (const name of ["outer", "inner", "other"]) {
    expect(app.scripts("dist")).toContain(`[self.${name}[0],self.${name}[1]]`);
  }
});

describe.each(["babel-plugin", "babel-macro"])("%s", (name) => {
  function compile(file, code, options = {}) {
    const app = project(name);
    const settings = JSON.stringify({ filename: file, ...options });
    app.write({
      input: code,
      "run.cjs": `console.log(require("@babel/core").transformSync(require("fs").readFileSync("input", "utf8"), ${settings}).code);`,
    });
    return app.run("node run.cjs");
  }

  test("leaves a dependency that it refuses as it was, for the plugins that follow", () => {
    const code = `${IMPORT}export const ok = typleFor(1, String);\n${REFUSED.replace(IMPORT, "")}`;
    const output = compile("node_modules/bad/index.js", code, { presets: ["@babel/preset-env"] });
    expect(output.match(/\(0, _typle.typleFor\)\(/g)).toHaveLength(2);
    expect(output).toMatch(
      /left a file unexpanded.*\nnode_modules\/bad\/index.js:3:27 typle\(unknown-length\)/,
    );
  });

  test("takes a file for TypeScript where Babel does", () => {
    const code = `${IMPORT}const t = typleFor(1, (i) => f(i));`;
    expect(compile("a.TS", code)).toBe("const t = [f(0)];\n");
    const typed = code.replace("typleFor }", "typleFor, Tuple }");
    expect(compile("a.TS", typed, { parserOpts: { plugins: ["typescript"] } })).toContain(
      "import type { Tuple }",
    );
  });
});
