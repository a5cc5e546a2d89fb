import { execSync, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expectExpanded, HOSTS, project, RESULT } from "./project";

const servers = [];
let browser;

beforeAll(async () => {
  const { chromium } = createRequire(join(HOSTS, "package.json"))("playwright-core");
  const executablePath =
    process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(async () => {
  for (const server of servers) server.kill();
  await browser?.close();
});

/** Starts Vite on the loopback address, and opens its page. */
async function open({ folder, env }, ...args) {
  const server = spawn("vite", [...args, "--host", "127.0.0.1"], { cwd: folder, env });
  servers.push(server);
  const url = await new Promise((resolve, reject) => {
    let output = "";
    server.stdout.on("data", (text) => {
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += text));
      if (found) resolve(found[0]);
    });
    server.stderr.on("data", (text) => (output += text));
    server.on("exit", () => reject(new Error(output)));
  });
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

const textOnceItHas = (page, text) => page.getByText(text).textContent();

test("a page built by Vite runs in Chromium under a policy that forbids eval", async () => {
  const app = project("vite");
  app.run("vite build");
  expectExpanded(app.scripts("dist"));
  expect(await textOnceItHas(await open(app, "preview"), "blocked")).toBe(
    `${RESULT} #0#1 blocked: true`,
  );
});

test("Vite's dev server serves expanded code, again after an edit, and shows an error", async () => {
  const app = project("vite");
  const page = await open(app, "dev");
  expect(await textOnceItHas(page, "blocked")).toContain(RESULT);
  const served = () => page.evaluate("fetch('/src/vector.js').then((response) => response.text())");
  expectExpanded((await served()).replace(/\/\/# sourceMappingURL.*/, ""));

  app.edit("src/vector.js", "typleFold(3, 0,", "typleFold(3, 100,");
  expect(await textOnceItHas(page, " 132 ")).toContain(RESULT.replace("32", "132"));

  app.edit("src/vector.js", "typleFold(3,", "typleFold(a,");
  expect(await page.locator("vite-error-overlay .message").textContent()).toContain(
    "src/vector.js:3:40 typle(unknown-length)",
  );
});

describe("Vite's dev server follows imports", () => {
  const MACROS = 'import { typleFor, typleInline } from "typle.macro";\n';
  const showing = (code) => `${MACROS}document.body.textContent = "shows " + ${code};\n`;

  test.each([
    ["a module", ""],
    ["a module that accepts its own update", "import.meta.hot.accept();"],
  ])("and serves the new value after an edit of %s", async (_, accept) => {
    const app = project("vite");
    app.write({
      "page.ts": `import { N } from "./lib";\n${showing("typleFor(N, (i) => i)")}`,
      "lib/index.ts": 'export * from "./n";',
      "lib/n.ts": `export const N = 2; ${accept}`,
    });
    const page = await open(app, "dev");
    expect(await textOnceItHas(page, "shows")).toBe("shows 0,1");
    app.edit("lib/n.ts", "2", "3");
    expect(await textOnceItHas(page, "0,1,2")).toBe("shows 0,1,2");
    app.edit("lib/n.ts", "3", "Date.now()");
    expect(await page.locator("vite-error-overlay .message").textContent()).toContain(
      "`N` is imported",
    );
    app.edit("lib/n.ts", "Date.now()", "4");
    expect(await textOnceItHas(page, "0,1,2,3")).toBe("shows 0,1,2,3");
  });

  test("into the source of a dependency that it has bundled, which keeps one state", async () => {
    const app = project("vite");
    app.write({
      "node_modules/far/package.json":
        '{ "name": "far", "type": "module", "exports": "./index.js" }',
      "node_modules/far/index.js": `${MACROS}export { next } from "./count.js"; import { next } from "./count.js";
        export const N = 2, range = typleInline((n) => typleFor(n, (i) => i)), again = typleInline(() => next());`,
      "node_modules/far/count.js": "let count = 0; export const next = () => ++count;",
      "page.ts": `import { again, N, next, range } from "far";\n${showing("[range(N), next(), again()]")}`,
    });
    const page = await open(app, "dev");
    expect(await textOnceItHas(page, "shows")).toBe("shows 0,1,1,2");
    const served = await page.evaluate("fetch('/page.ts').then((response) => response.text())");
    expect(served.replace(/\s/g, "")).toMatch(/\.vite\/deps\/far[^]*\[0,1]/);
  });
});

describe.each(["Vue", "Svelte"])("%s components", (framework) => {
  const SHOWN = (k) => `${k} ${2 * k} | ${3 * k} | 7 ${k} | 0 1`;
  const UNROLLED = /weights\[0][^]*weights\[1]/;
  const WARNING = /\.(vue|svelte):\d+:\d+ `typleFor` runs unexpanded in a template/;

  /** The page shows what the plain definitions would, before and after its state changes. */
  async function expectLive(page) {
    const button = page.locator(`#${framework} button`);
    expect((await button.textContent()).trim()).toBe(SHOWN(1));
    await button.click();
    expect((await textOnceItHas(page, "| 6 |")).trim()).toBe(SHOWN(2));
  }

  function components() {
    const app = project("components");
    app.write({ "main.js": `import "./${framework.toLowerCase()}/mount.js";` });
    return app;
  }

  test("are expanded in a build", async () => {
    const app = components();
    expect(app.run("vite build")).toMatch(WARNING);
    expect(app.scripts("dist")).toMatch(UNROLLED);
    await expectLive(await open(app, "preview"));
  });

  test("are expanded by the dev server, again after an edit", async () => {
    const app = components();
    const file = `${framework.toLowerCase()}/App.${framework.toLowerCase()}`;
    const page = await open(app, "dev");
    await expectLive(page);
    expect(await page.evaluate(`fetch("/${file}").then((response) => response.text())`)).toMatch(
      UNROLLED,
    );
    app.edit(file, "const N = 2", "const N = 1");
    expect(await textOnceItHas(page, /^\s*\d \|/)).toContain("| 0 1");
  });

  test("follow an import, again after an edit of the other file", async () => {
    const app = components();
    app.edit(
      `${framework.toLowerCase()}/App.${framework.toLowerCase()}`,
      "const N = 2",
      'import { N } from "../n.js"',
    );
    app.write({ "n.js": "export const N = 2;" });
    const page = await open(app, "dev");
    await expectLive(page);
    app.edit("n.js", "2", "1");
    expect(await textOnceItHas(page, /^\s*\d \|/)).toContain("| 0 1");
  });

  test("are expanded by webpack", async () => {
    const app = components();
    expect(app.run("node pack.mjs").match(new RegExp(WARNING, "g"))).toHaveLength(1);
    expect(app.scripts("dist")).toMatch(UNROLLED);
    const page = await browser.newPage();
    await page.setContent(`<div id="${framework}"></div>`);
    await page.addScriptTag({ content: app.read("dist/main.js") });
    await expectLive(page);
  });
});
