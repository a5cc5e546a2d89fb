// The package as other package managers lay it out.
import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expectExpanded, HOSTS, project, RESULT } from "./project";

const scratch = mkdtempSync(join(tmpdir(), "typle-managers-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const versions = JSON.parse(
  readFileSync(join(__dirname, "tools/package.json"), "utf8"),
).dependencies;
const PACKAGES = ["@babel/core", "@swc/core", "babel-plugin-macros", "esbuild"];
const registry = execSync("npm config get registry", { encoding: "utf8" }).trim();

const PNPM = join(HOSTS, "node_modules/.bin/pnpm");
const YARN = join(HOSTS, "node_modules/.bin/yarn");
const BUN = join(HOSTS, "node_modules/@oven/bun-linux-x64/bin/bun");

/** A project far from the hosts, with the configurations of several. */
function installed(command, files = {}) {
  const app = project("esbuild", mkdtempSync(join(scratch, "user-")));
  for (const name of ["babel-macro", "swc"])
    cpSync(join(__dirname, "projects", name), app.folder, { recursive: true });
  cpSync(process.env.TYPLE_TARBALL, join(app.folder, "typle.tgz"));
  const dependencies = Object.fromEntries(PACKAGES.map((name) => [name, versions[name]]));
  dependencies["typle.macro"] = "file:./typle.tgz";
  app.write({ "package.json": JSON.stringify({ private: true, dependencies }), ...files });
  Object.assign(app.env, {
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
    NPM_CONFIG_REGISTRY: registry,
    PNPM_CONFIG_REGISTRY: registry,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_ENABLE_TELEMETRY: "0",
  });
  app.run(command);
  return app;
}

function expectToBuild(app, node, command) {
  rmSync(join(app.folder, "dist"), { recursive: true, force: true });
  app.run(`${node} ${command}`);
  expect(app.run(`${node} dist/main.js`)).toContain(`${RESULT}\n`);
  expectExpanded(app.scripts("dist").replace(/\/\/# sourceMappingURL.*/g, ""));
}

function importTheCount(app) {
  app.write({ "src/n.js": "export const N = 3;" });
  app.edit("src/vector.js", /^([^]*)typleFold\(3,/, 'import { N } from "./n.js";\n$1typleFold(N,');
}

const BUILDS = ["build.mjs", "compile.mjs @babel/core", "compile.mjs @swc/core"];

test("pnpm", () => {
  const app = installed(`${PNPM} install --ignore-scripts`);
  for (const build of BUILDS) expectToBuild(app, "node", build);
});

test("Yarn PnP", () => {
  const app = installed(`${YARN} install --mode=skip-build`, { "yarn.lock": "" });
  // SWC finds a plugin by its name only in node_modules.
  const wasm = app.run(`${YARN} node -p "require.resolve('typle.macro/swc')"`).trim();
  app.edit(".swcrc", "typle.macro/swc", wasm);
  for (const build of BUILDS) expectToBuild(app, `${YARN} node`, build);
  importTheCount(app);
  expect(app.run(`${YARN} typle expand src/vector.js`)).toContain("a[2] * b[2]");
});

(process.platform === "linux" && process.arch === "x64" ? test : test.skip)(
  "Bun, and its bundler",
  () => {
    const app = installed(`${BUN} install --ignore-scripts`);
    for (const build of BUILDS) expectToBuild(app, "node", build);
    cpSync(join(__dirname, "projects/bun"), app.folder, { recursive: true });
    importTheCount(app);
    expectToBuild(app, BUN, "build.mjs");
  },
);
