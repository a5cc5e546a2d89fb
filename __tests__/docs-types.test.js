// Every example in the docs compiles under `strict`. A `js` one may leave its parameters untyped.
import { readdirSync, readFileSync } from "node:fs";
import * as macros from "typle.macro";
import * as library from "typle.macro/tuple";
import { project, tsconfig } from "./support/project";

/** A block without an import has all of its page's entry, as when it is run. */
function importsFor(page, language) {
  const [module, from, types] =
    page === "docs/tuple.md"
      ? [library, "typle.macro/tuple", ["Result", "Variant"]]
      : [macros, "typle.macro", ["Repeat", "Tuple", "Zip"]];
  const names = Object.keys(module).filter((name) => name !== "default");
  if (language === "ts") names.push(...types.map((name) => `type ${name}`));
  return `import { ${names} } from "${from}";`;
}

const pages = [
  "README.md",
  ...readdirSync("docs", { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));

/** One file for each unmarked block, named after its page, with the code on the lines that it has there. */
function examples(language) {
  return pages.flatMap((page) => {
    const text = readFileSync(page, "utf8");
    const blocks = text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"));
    return [...blocks].map(({ 1: code, index }, i) => {
      const imports = code.includes("import ") ? "" : importsFor(page, language);
      const above = "\n".repeat(text.slice(0, index).split("\n").length);
      return [`${page}.${i + 1}.m${language}`, imports + above + code];
    });
  });
}

test.each([
  ["ts", {}],
  ["js", { allowJs: true, checkJs: true, noImplicitAny: false }],
])("the %s examples compile", (language, options) => {
  const files = examples(language);
  expect(files.length).toBeGreaterThan(0);
  const { tsc } = project({
    ...Object.fromEntries(files),
    "tsconfig.json": tsconfig(options),
  });
  expect(tsc()).toMatchObject({ stdout: "", status: 0 });
});
