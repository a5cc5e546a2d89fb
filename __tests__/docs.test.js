// The code in the docs is run. In a `js` or `ts` block, `code; // => value` is an assertion. A block
// marked `expanded` or `overloads` is what the one above it becomes, and one marked `file=` is that file
// of the host projects. Those marked `module=` are one program. A block without an import has all of the package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as macros from "typle.macro";
import * as library from "typle.macro/tuple";
import { expandWithBabel, normalise, observe } from "../scripts/harness";
import { expandModules } from "../scripts/harness/modules";
import errors from "../src/errors.json";
import { errorOf } from "./support/fixtures";
import { project } from "./support/project";

const read = (name) => readFileSync(name, "utf8");
const namesOf = (module) => Object.keys(module).filter((name) => name !== "default");
const MACROS = `import { ${namesOf(macros)} } from "typle.macro";\n`;
const LIBRARY = `import { ${namesOf(library)} } from "typle.macro/tuple";\n`;

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(js|ts|json)\b ?(.*)\n([^]*?)^```/gm)].map(([, , mark, code], i) => {
    const imports = code.includes("import ") ? "" : page === "docs/tuple.md" ? LIBRARY : MACROS;
    return { title: `${page}, block ${i + 1}`, mark, code, source: imports + code };
  }),
);
const marked = (pattern) =>
  blocks
    .map((block, i) => ({ ...block, above: blocks[i - 1] }))
    .filter(({ mark }) => pattern.test(mark));

test.each(marked(/^$/))("$title runs, and gives the values that it shows", async ({ source }) => {
  const asserting = source.replace(/^(.*); \/\/ => (.*)$/gm, "shown.push([$1, $2]);");
  expect(asserting).not.toContain("// =>");
  const program = `const shown = [];\n${asserting}\nexport default (log) => shown.forEach((pair) => pair.map((value) => log(value)));`;
  for (const code of [program, expandWithBabel(program, "doc.ts")]) {
    const { effects, thrown } = await observe(code, "doc.ts");
    expect(thrown).toBeUndefined();
    expect(effects.filter((_, i) => i % 2 === 0)).toEqual(effects.filter((_, i) => i % 2 === 1));
  }
});

const pathOf = ({ mark }) => mark.slice("module=".length);
const modules = Object.fromEntries(marked(/^module=/).map((block) => [pathOf(block), block.code]));

test.each(marked(/^expanded$/))("$title is the expansion of the block above", ({ code, above }) => {
  const expanded = above.mark.startsWith("module=")
    ? expandModules(modules).files[pathOf(above)]
    : expandWithBabel(above.source, "doc.ts");
  expect(normalise(expanded, "", "doc.ts")).toBe(normalise(code, "", "doc.ts"));
});

test.each(marked(/^overloads$/))(
  "$title has the overloads of the block above",
  ({ code, above }) => {
    expect(
      project({ "doc.ts": above.source }).typle("expand", "--overloads", "doc.ts").stdout,
    ).toContain(code);
  },
);

test("the modules of the page on imports expand to what it says", () => {
  const [, shown] = /`mix` becomes `(.*?)`/.exec(read("docs/imports.md"));
  expect(expandModules(modules).files["main.ts"]).toContain(shown);
});

test("the README opens with the example that the benchmark measures", () => {
  expect(read("examples/matches.ts")).toContain(blocks[0].code);
});

test.each(marked(/^file=/))("$title is what the host project uses", ({ mark, code }) => {
  expect(code).toBe(read(`__tests__/hosts/projects/${mark.slice("file=".length)}`));
});

test("the page of errors has every code, and each example is refused with its own", () => {
  const page = read("docs/errors.md");
  const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| `(.*?)` /gm)];
  const required = `const { ${namesOf(macros)} } = require("typle.macro");\n`;
  const found = rows.map(
    ([, , code]) => errorOf(() => expandWithBabel(required + code, "doc.js")).code,
  );
  expect(found).toEqual(rows.map(([, name]) => name));
  expect([...found, "invalid-config", "internal"]).toEqual(Object.keys(errors));
});

test("the reference shows every function of the library", () => {
  expect(
    namesOf(library).filter((name) => !new RegExp(`\\b${name}\\(`).test(read("docs/tuple.md"))),
  ).toEqual([]);
});

const proseOf = (page) => read(page).replace(/^```[^]*?^```/gm, "");

function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = [...proseOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
