import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import errors from "../src/errors.json";
import { expandWithBabel, observe, observeCommonJs } from "../scripts/harness";
import { runBabel } from "../scripts/harness/babel";
import { errorOf, files, refused, valid, wordsOf } from "./support/fixtures";

function expectSnapshot(name, text) {
  if (process.env.UPDATE_FIXTURES) writeFileSync(`${name}.snap`, text);
  expect(text).toBe(readFileSync(`${name}.snap`, "utf8"));
}

/** babel-plugin-macros never sees an `export ... from`, and crashes on `import * as`. */
const reachesMacro = (source) => !/^(import|export) \* /m.test(source);

const withMacro = (source, name, options, presets = []) =>
  runBabel(source, name, { plugins: [["macros", { typle: options }]], presets });

const ES5 = [
  ["@babel/preset-env", { targets: "ie 11", modules: "commonjs" }],
  ["@babel/preset-react", { runtime: "classic", pragma: "h" }],
  ["@babel/preset-typescript", { jsxPragma: "h" }],
];

describe.each(valid)("$name", ({ name, source, options }) => {
  test("becomes its snapshot, and does what it does unexpanded", async () => {
    const code = expandWithBabel(source, name, options);
    const plain = await observe(source, name);
    expect(await observe(code, name)).toEqual(plain);
    expect(plain.thrown).toBeUndefined();
    expect(code.replace(/^import type .*/m, "")).not.toMatch(/typle\.macro|\beval\b/);
    const effects = plain.effects.map((effect) => `log: ${effect}\n`).join("");
    expectSnapshot(name, `${code}\n\n---\n${effects}value: ${plain.value}\n`);
  });

  test("does the same beside the presets, as a plugin and as a macro", async () => {
    const plain = await observeCommonJs(runBabel(source, name, { presets: ES5 }));
    const lowered = runBabel(source, name, {
      presets: ES5,
      plugins: [["typle.macro/babel", options]],
    });
    expect(lowered).not.toContain("typle.macro");
    expect(await observeCommonJs(lowered)).toEqual(plain);
    if (!reachesMacro(source)) return;
    expect(withMacro(source, name, options)).toBe(expandWithBabel(source, name, options));
    expect(await observeCommonJs(withMacro(source, name, options, ES5))).toEqual(plain);
  });

  test("does the same as a macro that runs after coverage", async () => {
    const coverage = ["istanbul", { exclude: [], extension: [extname(name)] }];
    // Without the fixture's limits, as the counters are nodes too.
    const engine = reachesMacro(source) ? "macros" : "typle.macro/babel";
    const plain = runBabel(source, name, { plugins: [coverage] });
    const code = runBabel(source, name, { plugins: [coverage, engine] });
    expect(code).toContain("cov_");
    expect(await observe(code, name)).toEqual(await observe(plain, name));
  });
});

test.each(refused)("$name is refused", ({ name, source, options }) => {
  const error = errorOf(() => expandWithBabel(source, name, options));
  expect(name).toContain(`error.${error.code}`);
  // Babel puts the absolute path in front.
  expectSnapshot(name, `${error.message.replace(/^.*?: (?=__fixtures__)/, "")}\n`);
  if (reachesMacro(source))
    expect(wordsOf(errorOf(() => withMacro(source, name, options)))).toEqual(wordsOf(error));
});

test("every snapshot has its fixture", () => {
  expect(files.filter((name) => name.endsWith(".snap") && !existsSync(name.slice(0, -5)))).toEqual(
    [],
  );
});

test("every error that a program can cause has a fixture", () => {
  const missing = Object.keys(errors).filter(
    (code) => !refused.some(({ name }) => name.includes(`error.${code}.`)),
  );
  expect(missing).toEqual(["internal"]);
});

test("an internal fault says that it is one", () => {
  // Another plugin leaves a tree that no parser would give.
  const vandal = { pre: (file) => void (file.ast.program.body[1].expression.arguments = null) };
  const source = 'import { typleFor } from "typle.macro"; typleFor(1, String);';
  const error = errorOf(() =>
    runBabel(source, "broken.js", { plugins: [() => vandal, "typle.macro/babel"] }),
  );
  expect(error.code).toBe("internal");
  expect(error.message).toMatch(
    /broken\.js typle\(internal\): an internal fault .*TypeError.*\nhelp: this is a bug in typle\.macro/,
  );
});
