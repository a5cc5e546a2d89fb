// The plugin in real versions of SWC that are too old for it, and in the first that is not.
import { spawnSync } from "node:child_process";

const USES_MACROS = `import { typleFor } from "typle.macro";
  export function double(v) { return typleFor(2, (i) => v[i] * 2); }`;

// The versions' native bindings each get a process of their own.
const TRANSFORM = `
  const [version, filename, source] = process.argv.slice(1);
  const jsc = { target: "esnext", experimental: { plugins: [["typle.macro/swc", {}]] } };
  try {
    console.log(require("swc-" + version).transformSync(source, { filename, jsc }).code);
  } catch (error) {
    console.log(error.message);
    process.exitCode = 1;
  }`;

function transform(version, source, filename = "vec.js") {
  const { status, stdout } = spawnSync(
    process.execPath,
    ["-e", TRANSFORM, version, filename, source],
    { cwd: process.env.TYPLE_HOSTS_OLD_SWC, encoding: "utf8" },
  );
  return { status, output: stdout.replace(/\s+(\| )?/g, " ") };
}

describe.each(["1.15.0", "1.15"])("@swc/core %s", (version) => {
  test.each([USES_MACROS, 'const m = require("typle.macro"); function f() { return m.typleFor; }'])(
    "is told which versions work: %s",
    (source) => {
      const { status, output } = transform(version, source);
      expect(status).toBe(1);
      expect(output).toContain("vec.js typle(old-host)");
      expect(output).toContain("@swc/core 1.16, Next.js 16.4 or Rspack 2.2");
      expect(output).not.toContain("failed to invoke plugin");
    },
  );

  test.each([
    'import { zip } from "typle.macro/tuple";',
    'console.log("built with typle.macro");',
    'const name = "typle.macro";',
  ])("passes a file that imports no macro: %s", (line) => {
    const { status, output } = transform(version, `${line} export function f() {}`);
    expect({ status, output: output.trim() }).toEqual({
      status: 0,
      output: `${line} export function f() {}`,
    });
  });

  test("leaves a dependency to the plain definitions", () => {
    const { status, output } = transform(version, USES_MACROS, "node_modules/vec/index.js");
    expect(status).toBe(0);
    expect(output).toContain("return typleFor(2");
  });
});

test("@swc/core 1.13 fails before the plugin sees a file", () => {
  expect(transform("1.13", "function f() {}").output).toContain("failed to invoke plugin");
});

test("@swc/core 1.16.0 expands the macros", () => {
  expect(transform("1.16", USES_MACROS).output).toContain("v[1] * 2");
});
