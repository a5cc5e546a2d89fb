import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectExpanded, HOSTS, project, RESULT } from "./project";

const ROOT = join(__dirname, "../..");
const TARBALL = process.env.TYPLE_TARBALL;
const SWC = `@swc/core@${JSON.parse(readFileSync(join(__dirname, "tools/package.json"), "utf8")).dependencies["@swc/core"]}`;
const scratch = mkdtempSync(join(tmpdir(), "typle-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A repository of the files that git knows here, as they are now. */
function gitUrl() {
  const repository = join(scratch, "repository");
  const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8" });
  for (const name of git(
    ROOT,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0")) {
    if (!name || !existsSync(join(ROOT, name))) continue;
    mkdirSync(dirname(join(repository, name)), { recursive: true });
    cpSync(join(ROOT, name), join(repository, name));
  }
  git(repository, "init", "--initial-branch=main");
  git(repository, "add", ".");
  git(
    repository,
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-m",
    "test",
  );
  return `git+${pathToFileURL(repository)}`;
}

test.each([
  ["the tarball", () => TARBALL],
  ["a git URL", gitUrl],
])("from %s, plain Node and SWC work with no Babel installed", (_, source) => {
  const { run, attempt, scripts, folder } = project("swc", mkdtempSync(join(scratch, "user-")));
  run(`npm install "${source()}" ${SWC}`);
  expect(existsSync(join(folder, "node_modules/@babel"))).toBe(false);

  writeFileSync(join(folder, "src/package.json"), '{ "type": "module" }');
  expect(run("node src/main.js")).toBe(`${RESULT}\n`);
  rmSync(join(folder, "src/package.json"));
  const commonJs =
    "require('typle.macro/tuple').reverse(require('typle.macro').typleFor(2, String)).join()";
  expect(run(`node -p "${commonJs}"`)).toBe("1,0\n");

  run("node compile.mjs @swc/core");
  expect(run("node dist/main.js")).toBe(`${RESULT}\n`);
  expectExpanded(scripts("dist").replace(/\/\/# sourceMappingURL.*/g, ""));

  expect(attempt("node_modules/.bin/typle expand src/vector.js")).toEqual({
    status: 1,
    output: "typle.macro needs Babel for this. Install it: npm install --save-dev @babel/core\n",
  });
});

test("the package passes publint and arethetypeswrong", () => {
  const { run } = project("swc");
  expect(run(`publint run --strict "${TARBALL}"`)).not.toMatch(/Errors|Warnings/);
  expect(run(`attw "${TARBALL}"`)).toContain("No problems found");
});

test("each plugin has the type that its bundler takes", () => {
  const { run, folder } = project("swc");
  const slots = {
    vite: 'import("vite").PluginOption',
    rollup: 'import("rollup").Plugin',
    rolldown: 'import("rolldown").Plugin',
    esbuild: 'import("esbuild").Plugin',
    webpack: 'import("webpack").WebpackPluginInstance',
    rspack: 'import("@rspack/core").RspackPluginInstance',
  };
  const lines = Object.entries(slots).map(
    ([name, type]) =>
      `import ${name} from "typle.macro/${name}"; ${name}({ maxCopies: 1 }) satisfies ${type};`,
  );
  writeFileSync(join(folder, "plugins.mts"), lines.join("\n"));
  expect(
    run(
      `node ${HOSTS}/node_modules/typescript7/bin/tsc --strict --noEmit --skipLibCheck --module nodenext plugins.mts`,
    ),
  ).toBe("");
});

test.each(["typescript5", "typescript70", "typescript7"])(
  "the types, typle check and the overloads work with %s",
  (name) => {
    const env = { ...process.env, TYPLE_TYPESCRIPT: join(HOSTS, "node_modules", name) };
    const args = [
      join(ROOT, "node_modules/jest/bin/jest.js"),
      "types.test",
      "cli-check",
      "cli-overloads",
    ];
    expect(() =>
      execFileSync(process.execPath, args, { cwd: ROOT, env, stdio: "pipe" }),
    ).not.toThrow();
  },
);

test("the types work with TypeScript 5.0", () => {
  const env = { ...process.env, TYPLE_TYPESCRIPT: join(HOSTS, "node_modules/typescript50") };
  const args = [join(ROOT, "node_modules/jest/bin/jest.js"), "/types.test"];
  expect(() =>
    execFileSync(process.execPath, args, { cwd: ROOT, env, stdio: "pipe" }),
  ).not.toThrow();
});

test("under Babel 8 the command writes what it does under Babel 7", () => {
  const outputs = [HOSTS, process.env.TYPLE_HOSTS_BABEL8].map((tools) => {
    const { run, folder } = project("swc", tools);
    for (const file of [
      "src/tuple/applying/flow.ts",
      "examples/composite.ts",
      "__fixtures__/const/enum.ts",
      "__fixtures__/typle/namespaces.ts",
    ]) {
      cpSync(join(ROOT, file), join(folder, file.split("/").pop()));
    }
    return run("typle expand --overloads flow.ts composite.ts enum.ts namespaces.ts").replace(
      /[\s,]/g,
      "",
    );
  });
  expect(outputs[1]).toBe(outputs[0]);
});
