import { expectExpanded, HOSTS, project, RESULT, THROWING_LINE } from "./project";

const BABEL8 = process.env.TYPLE_HOSTS_BABEL8;

describe.each(
  [
    ["Babel 7, as a macro", "babel-macro", "node compile.mjs @babel/core"],
    ["Babel 7, as a plugin", "babel-plugin", "node compile.mjs @babel/core"],
    ["Babel 8, as a macro", "babel-macro", "node compile.mjs @babel/core", BABEL8],
    ["Babel 8, as a plugin", "babel-plugin", "node compile.mjs @babel/core", BABEL8],
    ["SWC", "swc", "node compile.mjs @swc/core"],
    ["Rollup", "rollup", "rollup -c"],
    ["Rolldown", "rolldown", "rolldown -c"],
    ["esbuild", "esbuild", "node build.mjs"],
    ["tsup", "tsup", "tsup"],
    ["tsdown", "tsdown", "tsdown"],
    ["webpack, with the plugin", "webpack-plugin", "node pack.cjs webpack"],
    ["webpack, with the loader", "webpack-loader", "node pack.cjs webpack"],
    ["webpack, with babel-loader", "webpack-babel", "node pack.cjs webpack"],
    ["webpack, with swc-loader", "webpack-swc", "node pack.cjs webpack"],
    ["Rspack, with the plugin", "rspack-plugin", "node pack.cjs rspack"],
    ["Rspack, with builtin:swc-loader", "rspack-swc", "node pack.cjs rspack"],
  ].map(([host, name, build, tools = HOSTS]) => ({ host, name, build, tools })),
)("$host", ({ name, build, tools }) => {
  test("builds expanded code that runs, and maps a throw back to its line", () => {
    const { run, attempt, scripts } = project(name, tools);
    run(build);
    expect(run("node dist/main.*js")).toBe(`${RESULT}\n`);
    expectExpanded(scripts("dist").replace(/\/\/# sourceMappingURL.*/g, ""));
    const { output } = attempt("node --enable-source-maps dist/main.*js 1 -1");
    expect(/^ +at .*/m.exec(output)[0]).toContain(`src/vector.js:${THROWING_LINE}:`);
  });

  test("reports an error with its file and position", () => {
    const { attempt, edit } = project(name, tools);
    edit("src/vector.js", "typleFold(3,", "typleFold(a,");
    const { status, output } = attempt(build);
    expect(status).not.toBe(0);
    expect(output).toContain("typle(unknown-length)");
    // esbuild counts columns from 0.
    expect(output).toContain(`src/vector.js:3:${["esbuild", "tsup"].includes(name) ? 39 : 40}`);
  });
});

test("a bundler plugin passes on its options, and checks them", () => {
  const { attempt, edit } = project("rollup");
  edit("rollup.config.mjs", "typle()", "typle({ maxCopies: 2 })");
  expect(attempt("rollup -c").output).toContain("typle(too-many-copies)");
  edit("rollup.config.mjs", "maxCopies", "copies");
  expect(attempt("rollup -c").output).toContain("typle(invalid-config)");
});

test.each([
  ["Jest with babel-jest", "jest-babel", "jest"],
  ["Jest with babel-jest and coverage", "jest-babel", "jest --coverage"],
  ["Jest with @swc/jest", "jest-swc", "jest"],
  ["Vitest", "vite", "vitest run --globals"],
])("%s tests expanded code", (_, name, command) => {
  const { run, read } = project(name);
  run(command);
  const { result, code } = JSON.parse(read("seen.json"));
  expect(result).toBe(RESULT);
  expectExpanded(code);
});

test.each(["--turbopack", "--webpack"])(
  "Next.js %s expands server and client components",
  (flag) => {
    const { run, read, scripts, edit } = project("next");
    // The hosts are installed above the project.
    edit(
      "next.config.js",
      "{ experimental",
      `{ outputFileTracingRoot: ${JSON.stringify(HOSTS)}, experimental`,
    );
    run(`next build ${flag}`);
    const html = read(".next/server/app/index.html");
    expect(html).toContain(
      `<p>${RESULT.replaceAll('"', "&quot;")}</p><ul><li>1</li><li>4</li><li>9</li></ul>`,
    );
    expectExpanded(scripts(".next/static"));
    expectExpanded(scripts(".next/server"));
  },
);

test("Next.js expands with the webpack plugin, which needs no Wasm", () => {
  const { run, scripts, write } = project("next");
  write({
    "next.config.js": `module.exports = {
      outputFileTracingRoot: ${JSON.stringify(HOSTS)},
      webpack: (config) => (config.plugins.push(require("typle.macro/webpack")()), config),
    };`,
  });
  run("next build --webpack");
  expectExpanded(scripts(".next/static"));
  expectExpanded(scripts(".next/server"));
});
