// The command and the bundler plugins print only what changed. The rest of a file keeps its bytes.
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { generate } from "@babel/generator";
import { runSync } from "../src/link/host";
import { expandComponent } from "../src/standalone/component/expand";
import { expandAlone, expandTree } from "../src/standalone/expand";
import { parse } from "../src/text/parse";
import { print } from "../src/text/print";
import { valid } from "./support/fixtures";

const IMPORT = 'import { typle, typleConst, typleFold, typleFor } from "typle.macro";\n';
const expand = (code, name = "a.ts") => expandAlone({ name, code: IMPORT + code }).code;

/** The same text for any two layouts of one program and its annotations. */
function canonical(name, code) {
  const { program } = parse({ name, code });
  return generate(program, { shouldPrintComment: (text) => /__\w+__/.test(text), compact: true })
    .code.replace(/;+/g, ";")
    .replace(/([{}]);/g, "$1");
}

/** `code` without each semicolon that it can do without. */
function withoutSemicolons(name, code) {
  const bare = code.replace(/;$(?!\s*(\/\/.*\s*)*[([`+\-/<*;])/gm, "");
  return canonical(name, bare) === canonical(name, code) ? bare : code;
}

test("where the host makes no source maps, the code is the same and has no mappings", () => {
  for (const { name, source, options } of valid) {
    const file = { name, code: source };
    const unmapped = expandAlone({ ...file, isUnmapped: true }, options);
    expect(unmapped?.code).toBe(expandAlone(file, options)?.code);
    expect(unmapped?.map.mappings ?? "").toMatch(/^;*$/);
  }
});

describe.each([
  ["as written", (_, code) => code],
  [
    "without semicolons, with CRLF",
    (name, code) => withoutSemicolons(name, code).replaceAll("\n", "\r\n"),
  ],
])("each fixture %s", (_, restyle) => {
  test("is the program that printing all of it gives", () => {
    for (const { name, source, options } of valid) {
      const file = { name, code: restyle(name, source) };
      const ast = parse(file);
      if (!expandTree(ast.program, file, options)) continue;
      expect([name, canonical(name, expandAlone(file, options).code)]).toEqual([
        name,
        canonical(name, print(ast, file).code),
      ]);
    }
  });
});

test.each([
  [
    "the statements around a change, at any depth",
    "\n\nconst   a = 0xFF  // a\n\n/* b */\nclass K {\n\tm() {\n\t\tlet   b\n\n\t\t// c\n\t\tf(typleFor(2, i => i))  // d\n\t\tg( b )\n\t}\n}\n",
    "\n\nconst   a = 0xFF  // a\n\n/* b */\nclass K {\n\tm() {\n\t\tlet   b\n\n\t\t// c\n\t\tf([0, 1]);  // d\n\t\tg( b )\n\t}\n}\n",
  ],
  [
    "what lies between two changed statements",
    "a(typleFor(1, i => i));\n\n\n// b\n\nb(typleFor(1, i => i));",
    "a([0]);\n\n\n// b\n\nb([0]);",
  ],
  [
    "a doc comment with its declaration",
    "a(); // a\n\n/** b */\nlet b = typleFor([f()], x => x * x);",
    "a(); // a\n\nconst _item = f();\n/** b */\nlet b = [_item * _item];",
  ],
  [
    "the lines of a template",
    "if (a) {\n  for (const i of typleConst([1, 2])) f(`a\nb`, i);\n}",
    "if (a) {\n  f(`a\nb`, 1);\n  f(`a\nb`, 2);\n}",
  ],
  [
    "a statement without a semicolon apart from a new one",
    "a = b\ntypleFor(1, i => i).map(f)",
    "a = b\n;[0].map(f);",
  ],
  [
    "two statements apart when the one between them goes",
    "a = b\nfor (const i of typleConst([])) {}\n[1].map(f)",
    "a = b\n;[1].map(f)",
  ],
  [
    "an import assertion",
    "import a from './a.json' assert { type: 'json' }\nf(typleFor(1, i => a))",
    "import a from './a.json' assert { type: 'json' }\nf([a]);",
  ],
])("keeps %s", (_, source, expected) => {
  expect(expand(source)).toBe(expected);
});

test("takes out a `require` inside a function that has no other change", () => {
  const code = 'function f() {\n  const { typleFor } = require("typle.macro");\n  g( 1 );\n}';
  expect(expandAlone({ name: "a.cjs", code }).code).toBe("function f() {\n  g( 1 );\n}");
});

test("each comment around `typle` appears once", () => {
  const code = expand(
    "function f(t) {\n  // a\n  typle(t, { max: 2 });\n\n  // b\n  g(t);\n\n  // c\n  return typleFor(t, g); // d\n}",
  );
  expect(code.match(/\/\/ \w/g).sort()).toEqual(["// a", "// b", "// c", "// d"]);
});

test.each([
  [
    "Flow",
    "a.js",
    "// @flow\nopaque type A = ?string;\nconst a = f<A>(typleFor(1, (i: number) => i));",
    "const a = f<A>([0]);",
  ],
  [
    "Flow without its pragma",
    "a.js",
    "const a: ?A = f<A>(typleFor(1, (i) => i));",
    "const a: ?A = f<A>([0]);",
  ],
  [
    "TypeScript under another name",
    "a.js",
    "enum E { N = 1 }\nf(typleFor(E.N, (i) => a!));",
    "f([a!]);",
  ],
  ["JSX in a .ts file", "a.ts", "f(typleFor(1, (i) => <a b={i} />));", "f([<a b={0} />]);"],
  [
    "import phases",
    "a.js",
    'import defer * as a from "a";\nimport source b from "b";\nf(typleFor(1, (i) => i));',
    "f([0]);",
  ],
])("reads %s", (_, name, source, last) => {
  expect(expand(source, name).split("\n").at(-1)).toBe(last);
});

test("the map leads each name, kept or printed, to the same name in the source", () => {
  const code = `${IMPORT}const  alpha = 1; beta(typleFor(2, () => gamma)); delta\r\nif (alpha) {\r\n    for (const i of typleConst([1, 2])) epsilon(zeta);\r\n    eta()\r\n}`;
  const expanded = expandAlone({ name: "a.js", code });
  const wordAt = (text, line, column) =>
    /^[a-z]*/.exec(text.split("\n")[line - 1].slice(column))[0];
  const words = new Set();
  eachMapping(new TraceMap(expanded.map), (mapping) => {
    const word = wordAt(expanded.code, mapping.generatedLine, mapping.generatedColumn);
    if (word && word === wordAt(code, mapping.originalLine, mapping.originalColumn))
      words.add(word);
  });
  expect([...words].join(" ")).toBe("const alpha beta gamma delta if epsilon zeta eta");
});

describe("a component", () => {
  function component(name, code) {
    const warnings = [];
    return {
      code: runSync(expandComponent({ name, code }, {}, (text) => warnings.push(text)))?.code,
      warnings,
    };
  }

  test("shares names between its blocks, and generated functions go where both see them", () => {
    const { code } = component(
      "A.svelte",
      `<script>\nconst a = typleFor(N, (i) => f(i)), b = typleFor(T, (x) => x);\n</script>\n<script module>\n${IMPORT}const N = 1;\nexport const T = [1];\n</script>`,
    );
    expect(code).toMatch(
      /^<script>\nconst a = \[f\(0\)\];[^]*<script module>\nconst N = 1;[^]*function _check/,
    );
  });

  test("takes nothing that its markup may change for a constant", () => {
    const script = `<script setup>\n${IMPORT}const t = [1, 2];\nconst f = () => typleFor(t, (x) => x);\n</script>`;
    expect(component("A.vue", script).code).toContain("[1, 2];\n</script>");
    expect(
      component("A.vue", `${script}<template><a @click="t[0]++" /></template>`).code,
    ).toContain("[t[0], t[1]]");
  });

  test("keeps the import of a macro that its markup calls, and says so", () => {
    const markup = "\n<p>{typleFor(2, String)}</p>";
    expect(
      component(
        "A.svelte",
        `<script>\n${IMPORT}f(typleFold(1, 0, (a, i) => g(a, i)));\n</script>${markup}`,
      ),
    ).toEqual({
      code: `<script>\nimport { typleFor } from "typle.macro";\nf(g(0, 0));\n</script>${markup}`,
      warnings: [
        "A.svelte:5:5 `typleFor` runs unexpanded in a template; move the call into the script block",
      ],
    });
  });

  test.each([
    ["A.vue", `<!-- <script>${IMPORT}</script> -->`],
    [
      "A.vue",
      `<template><template v-if="a > b" /><template></template><script>${IMPORT}</script></template>`,
    ],
    ["A.vue", `<docs>\n<script>${IMPORT}</script>\n</docs>`],
    ["A.vue", `<script lang="coffee">${IMPORT}</script>`],
    ["A.svelte", `<svelte:head><script>${IMPORT}</script></svelte:head>`],
    ["A.svelte", `{@html \`<script>${IMPORT}</script>\`}`],
  ])("%s has no script to expand in %j", (name, code) => {
    expect(component(name, code).code).toBeUndefined();
  });

  test("finds a script below markup, and with `>` in an attribute", () => {
    const around = (script) =>
      `<br><p>it's</p>{#if a < b}<A f={() => 1} />{/if}\n<script lang='ts' generics="T extends A<B>">${script}</script>`;
    expect(
      component("A.svelte", around(`\n${IMPORT}f(typleFor(1, (i: number) => i));\n`)).code,
    ).toBe(around("\nf([0]);\n"));
  });
});
