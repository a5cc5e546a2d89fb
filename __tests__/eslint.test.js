import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { node, project, ROOT } from "./support/project";

const MACROS = 'import { typleFor, typleInline } from "typle.macro";\n';
const SLOW = `${MACROS}export const ORDER = [1, 0];\nexport const swap = (v) => typleFor(2, (i) => v[ORDER[i]]);\n`;
const CONFIG = /^```js eslint\n([^]*?)^```/m.exec(readFileSync("docs/remarks.md", "utf8"))[1];
const configWith = (others) => CONFIG.replace("recommended]", `recommended, ${others}]`);

/** Runs `script` beside one long-lived `eslint`. `lint()` gives each problem in src/ as a line. */
function withEslint(files, script = "show(await lint());") {
  const { folder } = project({
    "eslint.config.mjs": CONFIG,
    ...files,
    "run.mjs": `import { rmSync, writeFileSync } from "node:fs";
      import { ESLint } from "eslint";
      const eslint = new ESLint();
      const show = (value) => console.log(JSON.stringify(value));
      const lint = async () => (await eslint.lintFiles("src")).flatMap(({ filePath, messages }) =>
        messages.map((m) => \`\${filePath.split(/[\\\\/]/).pop()}:\${m.line}:\${m.column}-\${m.endColumn} \${m.severity} \${m.ruleId} \${m.message}\`));
      ${script}`,
  });
  for (const name of ["eslint", "typescript-eslint"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  const { stdout, stderr } = node(["run.mjs"], folder);
  expect(stderr).toBe("");
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test("the recommended config shows an error as one, and a remark as a warning", () => {
  const [problems] = withEslint({
    "src/broken.js": `${MACROS}export const f = (items) => typleFor(items, (x, i) => x + i);\n`,
    "src/fast.js": `${MACROS}export const f = (v) => typleFor(2, (i) => v[i]);\n`,
    "src/ignored.js": SLOW.replace("]);", "]); // eslint-disable-line typle/no-slow-code"),
    "src/plain.js": "export const one = 1;\n",
    "src/slow.js": `\uFEFF${SLOW.replaceAll("\n", "\r\n")}`,
  });
  expect(problems).toEqual([
    expect.stringMatching(
      /^broken.js:2:38-43 2 typle\/no-build-errors typle\(unknown-length\): .*\nhelp: /,
    ),
    "slow.js:3:49-54 1 typle/no-slow-code typle(table-read): the table `ORDER` is read at run time, because it is exported\nhelp: declare it with typleConst",
  ]);
});

test("it takes TypeScript beside typescript-eslint", () => {
  const [problems] = withEslint({
    "eslint.config.mjs": `import ts from "typescript-eslint";\n${configWith("...ts.configs.recommended")}`,
    "src/slow.ts": SLOW.replace(", typleInline", "").replace("(v)", "<T>(v: T[]): T[]"),
  });
  expect(problems).toEqual([expect.stringMatching(/^slow.ts:3:62-67 1 .*table-read/)]);
});

const USER = `${MACROS}import { N } from "./size.js";\nexport const f = (v) => typleFor(N, (i) => v[i]);\n`;

test("it sees each change of an imported file", () => {
  const runs = withEslint(
    { "src/user.js": USER },
    `show(await lint());
    for (const text of ["export const N = 2;", "export const N = 0.5;", "export const N = 3.0;"]) {
      writeFileSync("src/size.js", text);
      show(await lint());
    }
    rmSync("src/size.js");
    show(await lint());`,
  );
  expect(runs.map((problems) => problems.map((line) => /typle\((.*?)\)/.exec(line)[1]))).toEqual([
    ["unknown-length"],
    [],
    ["not-an-integer"],
    [],
    ["unknown-length"],
  ]);
});

test("what lies in another module is shown at the call", () => {
  const [problems] = withEslint({
    "lib/rows.js": `${MACROS}export const ORDER = [1, 0];
export const swap = typleInline((v) => typleFor(2, (i) => v[ORDER[i]]));
export const zeros = typleInline((n) => typleFor(n, () => 0));`,
    "src/broken.js": `${MACROS}import { zeros } from "../lib/rows.js";\nexport const f = (n) => zeros(n);`,
    "src/slow.js": `${MACROS}import { swap } from "../lib/rows.js";\nexport const f = (v) => swap(v);`,
  });
  expect(problems).toEqual([
    expect.stringMatching(/^broken.js:3:25-30 2 .*unknown-length.*\nnote: in lib.rows.js:4:50\n/),
    expect.stringMatching(/^slow.js:3:25-32 1 .*table-read.*\nnote: in lib.rows.js:3:61\nhelp: /),
  ]);
});

test.each([
  ["{ maxCopies: 1 }", /too-many-copies/],
  ["{ followImports: false }", /unknown-length/],
  ["{ exclude: 'src/size.js' }", /unknown-length/],
])("it takes the settings %s", (settings, error) => {
  const [problems] = withEslint({
    "eslint.config.mjs": configWith(`{ settings: { typle: ${settings} } }`),
    "src/size.js": "export const N = 2;",
    "src/user.js": USER,
  });
  expect(problems).toEqual([expect.stringMatching(error)]);
});

test("it refuses a setting that it does not know", () => {
  const [message] = withEslint(
    {
      "eslint.config.mjs": configWith("{ settings: { typle: { maxCopy: 1 } } }"),
      "src/slow.js": SLOW,
    },
    "await lint().catch(({ message }) => show(message));",
  );
  expect(message).toMatch(/typle\(invalid-config\).*maxCopy/);
});
