// `typle.macro/loader` in Next.js, under both of its bundlers.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expectExpanded, HOSTS, project } from "./project";
import { eventually, start } from "./server";

const MACROS = 'import { typleFor, typleInline } from "typle.macro";\n';
const NEXT15 = process.env.TYPLE_HOSTS_NEXT15;

function application(tools) {
  const app = project("next-loader", tools);
  cpSync(join(__dirname, "projects/next/app"), join(app.folder, "app"), { recursive: true });
  // The hosts are installed above the project.
  app.edit(
    "next.config.js",
    "  turbopack",
    `  outputFileTracingRoot: ${JSON.stringify(tools)},\n$&`,
  );
  app.edit("app/lengths.jsx", "typleFor(3,", "typleFor(N,");
  app.edit("app/lengths.jsx", "\nexport", 'import { N } from "@/lib";\n$&');
  app.edit("app/page.jsx", "<Lengths", '<b>{range(N).join("+")}</b>$&');
  app.edit(
    "app/page.jsx",
    "\nexport",
    'import "typle.macro";\nimport { N, range } from "../lib";\n$&',
  );
  // A call of any import sends the loader to its module, also where only Next itself knows that.
  app.edit(
    "app/page.jsx",
    "\nexport",
    'import { notFound } from "next/navigation";\nimport { basename } from "node:path";\nif (!basename("a")) notFound();\n$&',
  );
  app.write({
    "jsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "lib/index.js": 'export * from "./range"; export * from "./sizes";',
    "lib/range.js": `${MACROS}import { step } from "./step";\nexport const range = typleInline((n) => typleFor(n, (i) => step(i)));`,
    "lib/step.js": "export const step = (i) => i + 1;",
    "lib/sizes.js": "export const N = 3;",
  });
  return app;
}

describe.each([
  ["the latest Next.js", "--turbopack", HOSTS],
  ["the latest Next.js", "--webpack", HOSTS],
  ["Next.js 15", "--turbopack", NEXT15],
  ["Next.js 15", "", NEXT15],
])("%s %s", (_, flag, tools) => {
  test("builds server and client components that import their counts", () => {
    const app = application(tools);
    app.run(`next build ${flag}`);
    expect(app.read(".next/server/app/index.html")).toContain(
      "<b>1+2+3</b><ul><li>1</li><li>4</li><li>9</li></ul>",
    );
    expect(app.scripts(".next/static")).toMatch(/\w\[2\] ?\* ?\w\[2\]/);
    expectExpanded(app.scripts(".next/static"));
  });

  test("serves the new value after an edit of the other file, also past an error", async () => {
    const app = application(tools);
    if (tools === HOSTS)
      app.edit("next.config.js", "{ loaders", "{ condition: { content: /typle\\.macro/ }, loaders");
    const args = ["dev", flag || [], "--hostname", "127.0.0.1", "--port", "0"].flat();
    const log = start(app, "next", ...args);
    const [url] = await eventually(log, /http:\/\/127\.0\.0\.1:[1-9]\d*/);
    const page = async () => (await fetch(url)).text();
    await eventually(page, /<b>1\+2\+3<\/b><ul>(<li>\d<\/li>){3}<\/ul>/, log);
    app.edit("lib/sizes.js", "3", "Date.now()");
    await eventually(async () => (await page(), log()), /typle\(unknown-length\)/);
    app.edit("lib/sizes.js", "Date.now()", "2");
    await eventually(page, /<b>1\+2<\/b><ul>(<li>\d<\/li>){2}<\/ul>/, log);
  });
});
