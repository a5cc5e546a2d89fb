import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { list, load, type Case, type Step } from "../case";
import { withMacros, withoutMacros } from "./sources";

const ROOT = resolve("bench/dist/barrel");
const USERS = list(200, (n) => `user${n}`);
const PARTS = list(500, (n) => `part${n}`);

/** The count is written out, so that the file also builds where the table is read at run time. */
const USER = `import { TABLE } from "./lib/index";
${withMacros(20)}
export const row = typleFor(4, (i) => TABLE[i]);`;

/** The table is in the last module of the barrel. */
function writeProject(): void {
  const table = `import { typleConst } from "typle.macro";\nexport const TABLE = typleConst([3, 1, 4, 1]);`;
  const part = (name: string): string =>
    withoutMacros(20).replace(/\b(total\d+|result)\b/g, `${name}_$1`);
  const files = [
    ...USERS.map((name) => [name, USER]),
    ...PARTS.map((name) => [`lib/${name}`, name === PARTS.at(-1) ? table : part(name)]),
    ["lib/index", PARTS.map((name) => `export * from "./${name}";`).join("\n")],
    [
      "index",
      `${USERS.map((name) => `import { row as ${name} } from "./${name}";`).join("\n")}\nexport const result = [${USERS}];`,
    ],
  ];
  mkdirSync(join(ROOT, "lib"), { recursive: true });
  for (const [name, code] of files) writeFileSync(join(ROOT, `${name}.ts`), code);
}

/** A step is the plugin's share of a build, with a new plugin and all files at once, as a host gives them. */
async function pluginAlone(followImports: boolean): Promise<Step> {
  writeProject();
  const typle = (await load("typle.macro/rolldown")).default;
  const context = {
    resolve: async (specifier: string, importer: string) => ({
      id: join(dirname(importer), `${specifier}.ts`),
    }),
    getModuleInfo: () => null,
    addWatchFile() {},
  };
  return async () => {
    const { handler } = typle({ followImports }).transform;
    const outputs = await Promise.all(
      USERS.map((name) => handler.call(context, USER, join(ROOT, `${name}.ts`))),
    );
    if (outputs.some(({ code }) => code.includes("[3, 1, 4, 1]") !== followImports))
      throw new Error("the table is not followed as asked");
    return outputs.length;
  };
}

async function vite(followImports: boolean): Promise<Step> {
  writeProject();
  const { build } = await load("vite");
  const typle = (await load("typle.macro/vite")).default;
  const lib = { entry: "index.ts", formats: ["es"] };
  const config = {
    root: ROOT,
    configFile: false,
    logLevel: "silent",
    build: { lib, write: false },
  };
  return async () =>
    (await build({ ...config, plugins: [typle({ followImports })] }))[0].output[0].code;
}

const comparing = (title: string, build: (followImports: boolean) => Promise<Step>): Case => ({
  group: "Build time",
  title: `${title}, 200 files that import a table through a barrel of 500`,
  isBuild: true,
  rounds: 3,
  contenders: { typle: () => build(true), "not followed": () => build(false) },
  targets: { "not followed": 1.2 },
});

export const imports: Case[] = [
  comparing("The plugin alone", pluginAlone),
  {
    ...comparing("Vite", vite),
    check: async (code: string) =>
      (await load(`data:text/javascript,${encodeURIComponent(code)}`)).result,
  },
];
