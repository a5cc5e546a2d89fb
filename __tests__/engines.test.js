// What a fixture cannot show: sizes too large to snapshot, source maps, and checks that throw.
import { transformSync as babel } from "@babel/core";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync as swc } from "@swc/core";
import ts from "typescript";
import {
  expandWithBabel,
  expandWithSwc,
  normalise,
  observe,
  observeCommonJs,
} from "../scripts/harness";
import { runBabel } from "../scripts/harness/babel";
import { pluginsOf, runSwc } from "../scripts/harness/swc";
import { errorOf } from "./support/fixtures";

const IMPORT =
  'import { typle, typleConst, typleFold, typleFor, typleInline } from "typle.macro";\n';

describe.each([
  {
    engine: "Babel",
    expandScript: expandWithBabel,
    expand: (code, options) => expandWithBabel(IMPORT + code, "a.js", options),
    lower: (code) =>
      runBabel(IMPORT + code, "a.js", {
        plugins: ["macros"],
        presets: [["@babel/preset-env", { targets: "ie 11" }]],
      }),
    withMap: (code) =>
      babel(IMPORT + code, { configFile: false, plugins: ["typle.macro/babel"], sourceMaps: true }),
  },
  {
    engine: "SWC",
    expandScript: expandWithSwc,
    expand: (code, options) => expandWithSwc(IMPORT + code, "a.js", options),
    lower: (code) =>
      expandWithSwc(IMPORT + code, "a.js", {}, { minify: true, jsc: { target: "es5" } }),
    withMap: (code) =>
      swc(IMPORT + code, {
        sourceMaps: true,
        jsc: { target: "esnext", experimental: pluginsOf({}) },
      }),
  },
])("$engine", ({ expand, expandScript, lower, withMap }) => {
  test("a copy's variable hides no global once tsc has made it a `var`", async () => {
    const code = expand(`export default function main(log) {
      const doubled = typleFor(2, (i) => { if (log(i)) { const escape = log(2 * i); return escape; } });
      return [doubled[1], typeof escape];
    }`);
    const compilerOptions = { target: "es5", module: "commonjs", ignoreDeprecations: "6.0" };
    const { outputText } = ts.transpileModule(code, { compilerOptions });
    expect(outputText).not.toContain("const ");
    expect((await observeCommonJs(outputText)).value).toBe("[ 2, 'function' ]");
  });

  test.each([
    ["typleFold(1024, 0, (sum, i) => sum + log(i))", 523_776],
    ["typleFold(1024, 0, (sum, i) => Math.max(log(sum), i))", 1023],
    ["typleFold(1024, true, (all, i) => all && log(i + 1))", 1024],
    ["typleFold(64, 0, (a) => typleFold(64, a, (b) => b + log(1)))", 4096],
    ['typleFold(20, "x", (text) => text + text).length', 2 ** 20],
    [
      "(() => { for (let i = typleConst(0); i < 1024; i++) { if (!log(i)) continue; if (i > log(999)) return i; } })()",
      1000,
    ],
  ])("%s compiles down to ES5", async (code, value) => {
    expect(await observe(lower(`export default (log) => ${code};`), "a.js")).toMatchObject({
      value: String(value),
    });
  });

  test.each([
    ["typleFor(1025, String)", "too-many-copies", "typleFor", "maxCopies"],
    ["function f(t) { typle(t, { max: 1e9 }); }", "too-many-copies", "typle", "maxCopies"],
    [
      "typleFor(1024, (i) => typleFor(1024, (j) => typleFor(1024, (k) => i + j + k)))",
      "too-many-nodes",
      "typleFor",
      "maxNodes",
    ],
    [
      "function f(a, b, c) { typle(a, { max: 999 }); typle(b, { max: 999 }); typle(c, { max: 999 }); }",
      "too-many-nodes",
      "typle",
      "maxNodes",
    ],
  ])("%s is refused", (code, error, macro, option) => {
    expect(errorOf(() => expand(code)).message).toMatch(
      new RegExp(`typle\\(${error}\\): \`${macro}\`[^]*${option}`),
    );
  });

  test.each([
    ["const f = typleInline((n) => (n < 2 ? n : f(n - 1) + f(n - 2))); f(40);", "too-many-nodes"],
    [
      "const f = typleInline((t, n) => (n ? f([...t, ...t], n - 1) : typleFor(t, String))); f([1], 40);",
      "unknown-length",
    ],
    ["const f = typleInline((n) => f(n + 1)); f(0);", "too-deep"],
  ])("%s is refused", (code, error) => {
    expect(errorOf(() => expand(code)).message).toContain(`typle(${error})`);
  });

  test("a recursion may be as deep as `maxDepth`, and past any stack it is still refused", () => {
    const count = (n) =>
      `const f = typleInline((n) => (n > 1 ? 1 + f(n - 1) : 1)); export default f(${n});`;
    expect(expand(count(100), { maxDepth: 100 })).toContain("default 100");
    expect(errorOf(() => expand(count(65))).message).toContain("typle(too-deep)");
    expect(errorOf(() => expand(count(1e6), { maxDepth: 1e6 })).message).toContain(
      "typle(too-deep)",
    );
  });

  test("a limit can be raised", () => {
    expect(expand("export default typleFor(1025, String)", { maxCopies: 1025 })).toContain(
      "(1024)",
    );
  });

  test.each([{ maxCopies: 0 }, { maxNodes: "many" }, { maxNodes: 1.5 }, { maxCopies: null }])(
    "%j is a clear error",
    (options) => {
      expect(errorOf(() => expand("", options)).message).toContain("typle(invalid-config)");
    },
  );

  test.each([
    ["const v = [1, 2]; log(v).push(3); return typleFor(v, String);", "v.length is 3"],
    ["const v = [1, 2]; log(v).pop(); return typleFor(v.length, String);", "v.length is 1"],
    [
      "const o = { v: [1, 2] }; typle(o.v); log(o).v = []; return typleFor(o.v, String);",
      "o.v.length is 0",
    ],
    [
      "const o = { v: [1, 2] }; typle(o.v); for (let i = typleConst(0); i < o.v.length; i++) log(o).v = [1];",
      "o.v.length is 1",
    ],
  ])("a length that changed unseen is caught: %s", async (code, found) => {
    const { thrown } = await observe(expand(`export default (log) => { ${code} };`), "a.js");
    expect(thrown).toBe(`RangeError: typle: ${found}, but this code was unrolled for 2`);
  });

  test("an element of a typleConst that changed after all is caught", async () => {
    const source = `const SIZES = typleConst([2]), same = SIZES;
      export default () => (same[0]++, typleFor(SIZES[0], (i) => i));`;
    const { thrown } = await observe(expand(source), "a.js");
    expect(thrown).toBe("RangeError: typle: SIZES[0] is 3, but this code was unrolled for 2");
  });

  test.each([
    "return [...text];",
    "const [first] = text; return first;",
    "for (const piece of typleConst(text)) return piece;",
    "return typleInline((...pieces) => pieces.length)(...text);",
  ])("an iteration over a surrogate pair is caught: %s", async (code) => {
    const source = `const f = (text) => { typle(text); ${code} }; export default () => f("😀");`;
    const { thrown } = await observe(expand(source), "a.js");
    expect(thrown).toMatch(/^RangeError: typle: .* surrogate pair$/);
  });

  // The hosts' own lowering and minifying get these wrong, so they cannot be fixtures.
  test.each([
    [
      "const t = [].slice(); typle(t); function f() { log(1); } function f() { log(2); } f();",
      ["2"],
    ],
    [
      "try { throw 1; } catch (e) { for (const x of typleConst([e, e])) { var e = 5; log(x); } }",
      ["1", "1"],
    ],
    [
      "new (class extends Object { constructor() { log(typleFold(1, super(), (a) => [this, a]).length); } })();",
      ["2"],
    ],
  ])("%s keeps its effects", async (code, effects) => {
    const expanded = expand(`export default async (log) => { ${code} };`);
    expect(await observe(expanded, "a.js")).toEqual({ value: "undefined", effects });
  });

  test.each([
    [
      "var yield = 3; function* f() { return typleFor(1, function () { return yield; }); }",
      "f().next().value",
    ],
    [
      "var await = 3; async function f() { return typleFor(1, function () { return await; }); }",
      "f()",
    ],
  ])("a variable stays one where its name is a keyword: %s", async (code, run) => {
    const source = `const { typleFor } = require("typle.macro"); ${code} module.exports = () => ${run};`;
    expect(await observeCommonJs(expandScript(source, "a.cjs"))).toMatchObject({ value: "[ 3 ]" });
  });

  test("every copy maps back to its source", () => {
    const { code, map } = withMap(
      "export function f(t) {\n  typle(t, { max: 2 });\n  for (const x of typleConst(t))\n    fail(x);\n}",
    );
    const places = code
      .split("\n")
      .flatMap((text, i) =>
        text.includes("fail(") ? [{ line: i + 1, column: text.indexOf("fail(") }] : [],
      );
    const origins = places.map((place) => originalPositionFor(new TraceMap(map), place));
    expect(origins).toMatchObject(Array(3).fill({ line: 5, column: 4 }));
  });

  test("comments and directives survive, and each copy has its annotations", () => {
    const code = expand(`/** doc */
      export function f(t) { "use worklet"; typle(t, { min: 2, max: 2 }); // beside
        return typleFold(t, 0, (s, x) =>
          // inside
          s + /*#__PURE__*/ make(x, import(/* webpackIgnore: true */ "x"))); }`);
    for (const text of ["/** doc */", '"use worklet"', "// beside", "// inside"])
      expect(code).toContain(text);
    expect(code.match(/__PURE__\*\/ ?make|webpackIgnore/g)).toHaveLength(4);
  });
});

// No fixture can show these: SWC's host has dealt with the types and the namespaces by then.
test.each([
  ["for (const x of typleConst([1, 2])) { type T = number; log(x as T); }", ["1", "2"]],
  ["interface T {} if (typleConst(true)) { type T = 1; log(1 as T); }", ["1"]],
])("a type keeps its own scope: %s", async (code, effects) => {
  const expanded = expandWithBabel(`${IMPORT}export default (log) => { ${code} };`, "a.ts");
  expect(await observe(expanded, "a.ts")).toMatchObject({ effects });
});

test("a namespace sees what its other blocks export", () => {
  const source = `${IMPORT}const size = 1;
    namespace A.B { export const size = 2; }
    namespace A { export namespace B { typleConst(size); } }`;
  expect(errorOf(() => expandWithBabel(source, "a.ts")).code).toBe("not-static");
});

test("copies keep apart the temporaries that SWC made before the plugin ran", async () => {
  const source = `${IMPORT}export default (log) => {
    const mark = (n) => () => void log(n);
    typleFor(2, (i) => { class C { @mark(i) f() {} @mark(i + 10) g() {} } return C; });
  };`;
  const jsc = {
    parser: { syntax: "ecmascript", decorators: true },
    transform: { decoratorVersion: "2022-03" },
  };
  const { effects } = await observe(expandWithSwc(source, "a.js", {}, { jsc }), "a.js");
  expect(effects).toEqual(["0", "10", "1", "11"]);
});

test("the decorator of a parameter sees the index that the parameter hides", () => {
  const source = `${IMPORT}for (const i of typleConst([7])) { class C { m(@mark(i) i) {} } }`;
  const parserOpts = { plugins: ["decorators-legacy"] };
  expect(runBabel(source, "a.js", { plugins: ["macros"], parserOpts })).toContain("@mark(7)");
});

test("a JSX pragma on the import outlives a type that is stripped after the plugin", () => {
  const source = `/** @jsx h */\n${IMPORT}type T = 1;\nexport default typleFor(1, () => <a />);`;
  const settings = { runPluginFirst: true, jsc: { transform: { react: { runtime: "classic" } } } };
  expect(expandWithSwc(source, "a.tsx", {}, settings)).toContain('h("a"');
});

test("SWC hands back a file without macros as it was", () => {
  for (const code of [
    "// kept\nexport function f(a) { return (a, 1); }",
    'import "typle.macro/tuple"; function f() {}',
  ]) {
    expect(expandWithSwc(code, "a.js")).toBe(runSwc(code, "a.js"));
  }
});

test("SWC takes a source that is 1,000 expressions deep", () => {
  const source = `${IMPORT}export default (a) => typleFor(2, (i) => ${Array(1000).fill("a[i]").join(" + ")});`;
  expect(normalise(expandWithSwc(source, "a.js"), source, "a.js").match(/a\[1\]/g)).toHaveLength(
    1000,
  );
});
