// The validator example as a package that ships its macros unexpanded, and an app that uses it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { bundler } from "./bundler";
import { HOSTS, project } from "./project";

const MAIN = `import { typleConst } from "typle.macro";
  import { validator } from "validator";
  const PIN = typleConst({
    type: "object",
    properties: { id: { type: "integer", minimum: 1 }, tags: { type: "array", items: { type: "string" } } },
    required: ["id"],
  });
  const isPin = validator(PIN);
  console.log([{ id: 1, tags: ["a"] }, { id: 0 }, { id: 1, tags: [2] }, null].map((value) => isPin(value)).join());
  console.log(String(isPin));`;

let tarball;

beforeAll(() => {
  const { folder, run, write } = project("swc");
  cpSync(join(__dirname, "../../examples/validator"), join(folder, "source"), { recursive: true });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    declaration: true,
    outDir: "dist",
  };
  write({
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["source/validator.ts"] }),
    "package.json": JSON.stringify({
      name: "validator",
      version: "1.0.0",
      type: "module",
      exports: "./dist/validator.js",
      files: ["dist"],
      peerDependencies: { "typle.macro": "*" },
    }),
  });
  run(`node ${HOSTS}/node_modules/typescript5/bin/tsc`);
  tarball = join(folder, run("npm pack --silent").trim());
});

function application(host) {
  const app = bundler(host, { "main.mjs": MAIN }, { entry: "./main.mjs" });
  // typle.macro is installed above the project.
  app.run(`npm install --offline --legacy-peer-deps "${tarball}"`);
  return app;
}

const VERDICTS = /^true,false,false,false\n/;

test.each(["vite", "esbuild", "webpack"])(
  "%s writes a validator for the app's own schema",
  (host) => {
    const app = application(host);
    expect(app.build()).toBe("");
    const output = app.output();
    expect(output).toMatch(VERDICTS);
    expect(output).toMatch(/\.id\b[^]*Number\.isInteger[^]*\.tags\b/);
    expect(output).not.toMatch(/fits|schema|PIN/);
  },
);

test("with no build step, the app gets the same answers", () => {
  expect(application("vite").run("node main.mjs")).toMatch(VERDICTS);
});
