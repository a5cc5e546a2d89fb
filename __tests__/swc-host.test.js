// What the plugin makes of the things that only SWC does to a file.
import { expandWithBabel, expandWithSwc, observe } from "../scripts/harness";
import { runSwc } from "../scripts/harness/swc";
import { errorOf } from "./support/fixtures";

const IMPORT = 'import { typleConst, typleFor, typleInline } from "typle.macro";\n';

test("an upper-case extension is TypeScript too", () => {
  const source = 'import { typleFor, Tuple } from "typle.macro"; let t: Tuple = typleFor(1, f);';
  const settings = { runPluginFirst: true, jsc: { parser: { syntax: "typescript" } } };
  expect(expandWithSwc(source, "A.TS", {}, settings)).not.toContain("typle");
});

describe("a file that cannot be expanded", () => {
  const source = `${IMPORT}export const make = (n) => typleFor(n, String);`;

  test("is left as it is in node_modules", () => {
    const filename = "node_modules/vec/index.js";
    expect(expandWithSwc(source, filename)).toBe(runSwc(source, filename));
  });

  test("is an error in a folder that is only named alike", () => {
    const { message } = errorOf(() => expandWithSwc(source, "my_node_modules/index.js"));
    expect(message).toContain("typle(unknown-length)");
  });
});

test.each([
  "case 0: read = () => typleFor(1, () => n + typleConst(1)); case 1: const n = 5;",
  "case 0: read = () => typleFor(n, () => 6); case 1: const n = 1;",
  "case 0: read = () => typleFor(1, () => n()); break; case 1: function n() { return 6; }",
])("a name that a later case declares is not the outer one: %s", async (cases) => {
  const source = `${IMPORT}const n = 2;
    export default (log) => { let read; switch (log(0)) { ${cases} } return read(); };`;
  const { value } = await observe(source, "a.js");
  expect(value).toContain("6");
  for (const expand of [expandWithBabel, expandWithSwc]) {
    expect(await observe(expand(source, "a.js"), "a.js")).toMatchObject({ value });
  }
});

test.each([
  "(n) => g + f(n + 1)",
  "(n) => { if (g(n)) { h(f(n + 1)); } }",
  "(n) => { for (const x of typleConst([1])) try { typleFor(1, () => h([{ k: f(n + 1) }])); } finally {} }",
])("%s is refused before the stack ends, whatever maxDepth is", (recursion) => {
  const source = `${IMPORT}const f = typleInline(${recursion}); export default f(0);`;
  expect(() => expandWithSwc(source, "a.js", { maxDepth: 100000 })).toThrow("typle(too-deep)");
});
