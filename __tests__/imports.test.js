// Following imports, with modules in memory. The hosts' own resolvers and watchers are tested in hosts/.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expandModules, observeModules } from "../scripts/harness/modules";
import { runAsync } from "../src/link/host";
import { Modules } from "../src/link/modules";
import { expandModule } from "../src/standalone/expand";
import { errorOf } from "./support/fixtures";

const MACROS =
  'import { typle, typleConst, typleFold, typleFor, typleInline } from "typle.macro";\n';

/** Expands `files`, checks that they do what they do unexpanded, and gives the new main module. */
async function build(files) {
  const expanded = expandModules(files);
  const plain = await observeModules(files);
  expect(plain.thrown).toBeUndefined();
  expect(await observeModules(expanded.files)).toEqual(plain);
  return { ...expanded, main: expanded.files["main.js"] ?? expanded.files["main.ts"] };
}

test("a constant is followed through barrels, aliases, namespaces and defaults", async () => {
  const { main, watched } = await build({
    "main.js": `${MACROS}import two, { SIZE as N, sizes } from "./index.js"; import * as all from "./index.js";
      const twice = N * 2;
      export default () => [typleFor(N, (i) => i), typleFor(two, twice, (i) => i), typleFor(all.sizes.ONE + sizes.ONE, (i) => -i)];`,
    "index.js": `export * from "./other.js"; export * from "./sizes.js"; export * as sizes from "./sizes.js"; export { default } from "./sizes.js";`,
    "other.js": "export const unrelated = 1;",
    "sizes.ts":
      "enum Step { One = 1 } export const ONE: number = Step.One, SIZE = ONE + 1; export default 1 + ONE;",
  });
  expect(main).toContain("[[0, 1], [2, 3], [-0, -1]]");
  expect(watched["main.js"].sort()).toEqual(["index.js", "sizes.ts"]);
});

test("an ordinary constant stays live where no macro demands it, and so does a `let`", async () => {
  const { main } = await build({
    "main.js": `${MACROS}import { K, count, bump } from "./lib.js"; const L = K + 1;
      export default () => typleFor(K, (i) => [i * K, i * L, bump(), count]);`,
    "lib.js": `${MACROS}export const K = 2; export let count = 0; export const bump = typleInline(() => count++);`,
  });
  expect(main).toContain("[1 * K, 1 * L, bump(), count]");
});

test("a table is static where it is declared with typleConst, unless this file changes it", async () => {
  const { main } = await build({
    "main.js": `${MACROS}import { ROWS, LOOSE } from "./lib.js"; import data, { size } from "./data.json";
      const DATA = typleConst(data);
      ROWS[1][0] = 7;
      export default () => [typleFor(2, (i) => ROWS[i][0]), typleFor(LOOSE, (x) => x), typleFor(DATA.list, (x) => x * typleConst(size))];`,
    "lib.js": `${MACROS}export const ROWS = typleConst([[1], [2]]); export const LOOSE = [3];`,
    "data.json": '{ "size": 2, "list": [4, 5] }',
  });
  expect(main).toContain("[1, ROWS[1][0]]");
  expect(main).toContain("[LOOSE[0]]");
  expect(main).toContain("[8, 10]");
});

test("an inline function brings its names with it, and none is captured", async () => {
  const { main } = await build({
    "main.js": `import "typle.macro"; import { mix } from "./lib/mix.js";
      const scale = 100, Math2 = 1;
      export default (log) => { const state = log(3); return [mix([state, scale], 1), Math2]; };`,
    "lib/mix.ts": `${MACROS}import { note } from "./note.js"; import * as notes from "./note.js";
      const STEPS = [1, 2] as const;
      const rotate = typleInline((x: number, n: number): number => x << n);
      export let scale = 2; export const state = { calls: log(0) };
      export const mix = typleInline(<T extends number[]>(v: T, from?: number) => {
        state.calls++;
        return typleFor(STEPS, (n, i) => note({ scale }, rotate(v[i]!, n + from!) * notes.ONE));
      });`,
    "lib/note.js": "export const ONE = 1; export function note(...args) { return args; }",
  });
  expect(main).not.toMatch(/mix\(|rotate|STEPS|: number/);
  expect(main).toContain('from "./lib/note.js"');
});

describe("a function that uses what its module keeps to itself", () => {
  const lib = `${MACROS}let calls = 0;
    export const counted = typleInline((n) => n + calls++);
    export const outer = typleInline((n) => typleFor(n, (i) => counted(i)));
    export function plain(n) { return n + calls; }
    export const where = typleInline(() => typeof require);
    export const parsed = typleInline((text) => Number(text));`;

  test("stays an ordinary call", async () => {
    const { main } = await build({
      "main.js": `${MACROS}import { outer, where, parsed } from "./lib.js"; const Number = 1;
        export default () => [outer(2), where(), parsed("2"), Number];`,
      "lib.js": lib,
    });
    expect(main).toContain('[[_counted(0), _counted(1)], where(), parsed("2"), Number]');
  });

  test.each([
    ["plain", "uses `calls`"],
    ["where", "uses `require`"],
  ])("is refused by typleInline: %s", (name, words) => {
    const main = `${MACROS}import { ${name} } from "./lib.js"; typleInline(${name})(1).x;`;
    const error = errorOf(() => expandModules({ "main.js": main, "lib.js": lib }));
    expect(error).toMatchObject({ code: "not-inlinable", message: expect.stringContaining(words) });
  });
});

test("any imported function can be given to typleInline", async () => {
  const { main } = await build({
    "main.js": `${MACROS}import sum, * as lib from "./lib.js";
      export default (log) => [typleInline(sum)([log(1), 2]), typleInline(lib.half)(8)];`,
    "lib.js": `${MACROS}export default function (t) { typle(t); return typleFold(t, 0, (s, x) => s + x); }
      export const half = (n) => n / 2;`,
  });
  expect(main).toContain("[0 + log(1) + 2, 4]");
});

test("the effects of an import stay, though TypeScript would drop it", async () => {
  await build({
    "main.ts": `${MACROS}import { N } from "./n.js"; export default () => typleFor(N, (i) => i);`,
    "n.js": 'log("loaded"); export const N = 2;',
  });
});

test("cycles end", async () => {
  const files = {
    "main.js": `${MACROS}import { even, N } from "./a.js"; export default () => typleFor(N, (i) => even(i));`,
    "a.js": `${MACROS}import { odd } from "./b.js"; export * from "./b.js"; export const even = typleInline((n) => n === 0 || odd(n - 1));`,
    "b.js": `${MACROS}import { even } from "./a.js"; export * from "./a.js"; export const N = 3; export const odd = typleInline((n) => n !== 0 && even(n - 1));`,
  };
  expect((await build(files)).main).toContain("[true, false, true]");
  const missing = {
    ...files,
    "main.js": `${MACROS}import { M } from "./a.js"; typleFor(M, String);`,
  };
  expect(errorOf(() => expandModules(missing)).message).toContain(
    "`M` is imported, and its declaration gives no",
  );
});

test("a module is read once, and not at all for what no macro needs", async () => {
  const user = `${MACROS}import { N } from "./n.js"; import { value } from "./unneeded.js"; export const shown = [value];
    export default () => typleFor(N, (i) => i);`;
  const { read } = await build({
    "main.js": user,
    "second.js": user,
    "n.js": "export const N = 1;",
    "unneeded.js": "export const value = 1;",
  });
  expect(read).toEqual(["n.js"]);
});

const ZEROS = `${MACROS}export const zeros = typleInline((n) =>\n  typleFor(n, () => fail()));`;

test("an error in an imported body shows that line, and the call here", () => {
  const main = `${MACROS}import { zeros } from "./lib.js";\nexport default (n) => zeros(n);`;
  const error = errorOf(() => expandModules({ "main.js": main, "lib.js": ZEROS }));
  expect(error.message).toMatch(
    /^lib\.js:3:12 .*\n> 3 \| {3}typleFor\(n, .*\n.*\nnote: inlined at main\.js:3:23\n/,
  );
  expect(error.loc).toEqual({ line: 3, column: 22 });
});

test("the source map leads to the other module", () => {
  const main = `${MACROS}import { zeros } from "./lib.js";\nexport default () => zeros(1);`;
  const { code, map } = expandModules({ "main.js": main, "lib.js": ZEROS }).printed["main.js"];
  const line = code.split("\n").findIndex((text) => text.includes("fail("));
  const column = code.split("\n")[line].indexOf("fail(");
  expect(originalPositionFor(new TraceMap(map), { line: line + 1, column })).toMatchObject({
    source: "lib.js",
    line: 3,
    column: 20,
  });
  expect(map.sourcesContent).toEqual([main, ZEROS]);
});

test.each([
  ['import * as m from "./lib.js";', "m.T[0] = 5", "m.T"],
  ['import * as m from "./lib.js";', "const alias = m.T; alias[0] = 5", "m.T"],
  ['import { T } from "./lib.js"; import { T as U } from "./index.js";', "U[0] = 5", "T"],
])("a change is seen in a function with no macro: %s %s", async (imports, change, table) => {
  await build({
    "main.js": `${MACROS}${imports} function change() { ${change}; }
      export default () => (change(), typleFor(${table}, (x) => x));`,
    "index.js": 'export * from "./lib.js";',
    "lib.js": `${MACROS}export const T = typleConst([1, 2]);`,
  });
});

test("a default export of a `let` is not taken for the variable", async () => {
  await build({
    "main.js": `import "typle.macro"; import { bump, read } from "./lib.js"; export default () => [bump(), read()];`,
    "lib.js": `${MACROS}let count = 0; export default count;
      export const bump = () => ++count, read = typleInline(() => count);`,
  });
});

test.each([
  ["as text", 'import N from "./n.js" with { type: "text" };', "export default 2;"],
  ["through a re-export as text", 'import { N } from "./index.js";', "export default 2;"],
  ["that is deferred", 'import defer * as m from "./n.js"; const N = m.N;', "export const N = 2;"],
  ["of a server's module", 'import { N } from "./n.js";', '"use server"; export const N = 2;'],
])("an import %s is not followed", (_, imports, other) => {
  const files = {
    "main.js": `${MACROS}${imports} typleFor(N, String);`,
    "index.js": 'export { default as N } from "./n.js" with { type: "text" };',
    "n.js": other,
  };
  expect(errorOf(() => expandModules(files)).code).toMatch(/unknown-length|not-static/);
});

test("files that are built side by side share one search, and a failure of the host hangs none", async () => {
  const files = {
    "index.js": 'export * from "a.js"; export * from "b.js";',
    "a.js": "",
    "b.js": "export const N = 2;",
  };
  const asked = [];
  const host = {
    resolve: async (specifier) => (asked.push(specifier), specifier),
    read: async (id) => ({ name: id, code: files[id].toString() }),
    watch() {},
  };
  const buildAll = (from, modules = new Modules()) =>
    Promise.allSettled(
      ["x.js", "y.js"].map((id) => {
        const code = `${MACROS}import { N } from "${from}"; export default typleFor(N, (i) => i);`;
        return runAsync(expandModule({ name: id, code }, {}, { id, host, modules }));
      }),
    );
  for (const { value } of await buildAll("index.js")) expect(value.code).toContain("[0, 1]");
  expect(asked).toEqual(["index.js", "index.js", "a.js", "b.js"]);
  expect((await buildAll("missing.js")).map(({ status }) => status)).toEqual([
    "rejected",
    "rejected",
  ]);
});

test("working a constant out for an import leaves the others of its pattern alone", async () => {
  await build({
    "main.js": `${MACROS}import { N } from "./n.js";
      export default (log) => typleInline(() => { const { a, b } = { a: log(N), b: log(2) }; return [a, b, typleConst(N)]; })();`,
    "n.js": "export const N = 1;",
  });
});
