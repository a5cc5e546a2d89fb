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
