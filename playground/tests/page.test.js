import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateRawSync, gzipSync } from "node:zlib";
import { launchChromium } from "../scripts/chromium";
import { readExamples } from "../scripts/examples";

const BUILD = ["--import", "tsx", "playground/scripts/build.ts"];
const IMPORT = `import { typleConst, typleFor, typleInline } from "typle.macro";\n`;
const TRIPLE = `${IMPORT}export const triple = (v: number[]) => typleFor(3, (i) => v[i] * 3);\n`;
const UNBUILDABLE = `${IMPORT}const f = (list) => typleFor(list, (x) => x + 1);\nexport default () => f([1]);`;

const folder = mkdtempSync(join(tmpdir(), "typle-playground-"));
const address = pathToFileURL(join(folder, "site/index.html")).href;
let browser, page, faults;

beforeAll(async () => {
  execFileSync(process.execPath, [...BUILD, "--out", join(folder, "site")]);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
});

afterEach(async () => {
  await page.close();
  expect(faults).toEqual([]);
});

const linkTo = (program) =>
  `#code=${deflateRawSync(JSON.stringify(program)).toString("base64url")}`;
const settled = () => page.waitForSelector("main[aria-busy=false]");
const texts = (selector) => page.locator(selector).allTextContents();
const text = async (selector) => (await texts(selector)).join("\n");
const code = (pane) => text(`#${pane} .cm-line`);
const focused = () =>
  page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.id");

async function open(fragment = "") {
  await page.goto("about:blank");
  await page.goto(address + fragment);
  await settled();
}

const openSource = (source) => open(linkTo({ "main.ts": source }));

async function write(source) {
  await page.focus("#source .cm-content");
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(source);
  await settled();
}

async function run() {
  await page.click("#run");
  return page.textContent("#verdict:not(:empty)");
}

describe("editing", () => {
  test("works from files, and asks for nothing else", async () => {
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.context().setOffline(true);
    await open();
    expect(await code("expansion")).toContain("sum += 5 * image[at + 65];");
    expect(await run()).toMatch(/^Same result/);
    const site = readdirSync(join(folder, "site")).map((name) => new URL(name, address).href);
    expect(requests.filter((url) => !url.startsWith("blob:")).sort()).toEqual(site.sort());
  });

  test("shows the expansion and its size as keys are typed", async () => {
    await openSource(TRIPLE);
    const shipped = gzipSync("export const triple=v=>[v[0]*3,v[1]*3,v[2]*3];").length;
    const [, bytes] = /^3 copies · (\d+) B gzipped$/.exec(await text("#size"));
    expect(Math.abs(bytes - shipped)).toBeLessThan(4);

    await page.focus("#source .cm-content");
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.type("export const squares = typleFor(4, (n) => n * n);");
    await settled();
    expect(await code("expansion")).toContain("squares = [0, 1, 4, 9]");
    expect(await text("#size")).toMatch(/^7 copies/);
  });

  test("marks what the cursor's line became", async () => {
    await open();
    await page.click("#source .cm-line:has-text('const offset')");
    expect(await texts("#expansion .traced")).toEqual(expect.arrayContaining(["64", "65", "129"]));
    expect(await text("#expansion .traced")).not.toContain("sum");
  });

  test("underlines an error, and keeps the last expansion until it is mended", async () => {
    await openSource(TRIPLE);
    await write(UNBUILDABLE);
    expect(await text(".cm-lintRange-error")).toBe("list");
    expect(await text("#problems")).toMatch(/^main.ts:2:30 unknown-length .*list.*help: /);
    expect(await text("#expansion.outdated")).toContain("v[2] * 3");

    await write("let a = ;");
    expect(await text(".cm-lintRange-error")).toBe(";");
    expect(await text("#problems")).toMatch(/^main.ts:1:9 syntax error/);

    await write("");
    expect(await texts(".cm-lintRange, .outdated .cm-line, #problems li")).toEqual([]);
  });

  test("underlines the remark that the first program invites, and explains it on hover", async () => {
    await page.setViewportSize({ width: 1280, height: 1200 });
    await open();
    await write((await code("source")).replace("= typleInline(", "= ("));
    expect(await text("#problem-count")).toBe("1 remark");
    expect(await text(".cm-lintRange-warning")).toContain("offset");
    await page.hover(".cm-lintRange-warning");
    expect(await page.textContent(".cm-tooltip-lint")).toMatch(/helper-called.*fix: .*typleInline/);
  });

  test("follows imports among the files, and leads to a problem in another", async () => {
    await open(
      linkTo({
        "app/main.ts": `${IMPORT}import { count } from "../lib/index.js";\nexport default () => count(3);`,
        "lib/index.ts": `${IMPORT}export const count = typleInline((n) => typleFor(n, (i) => i));`,
      }),
    );
    expect(await code("expansion")).toContain("=> [0, 1, 2]");
    expect(await run()).toMatch(/^Same result/);

    await page.click(".tab:has-text('lib/index.ts')");
    await write(`${IMPORT}export const count = typleInline((n) => typleFor(n, (i) => -i - 1));\n(`);
    await page.click(".tab:text-is('main.ts')");
    await page.click(".problem:has(.place:has-text('lib/index.ts'))");
    await page.keyboard.press("Backspace");
    await page.click(".tab:text-is('main.ts')");
    await settled();
    expect(await code("expansion")).toContain("=> [-1, -2, -3]");
  });
});

describe("the menu", () => {
  test("has every example, and each gives one result both ways", async () => {
    await open();
    const names = await texts("#examples option:not([hidden])");
    const onDisk = readdirSync("examples").filter((name) => !name.endsWith(".json"));
    const stems = names.slice(1).map((name) => name.split("/")[0]);
    expect(new Set(stems)).toEqual(new Set(onDisk.map((name) => name.replace(/\.ts$/, ""))));
    for (const name of names) {
      await page.selectOption("#examples", name);
      await settled();
      expect([name, await text(".problem.error")]).toEqual([name, ""]);
      expect(`${name}: ${await run()}`).toMatch(/: Same result, /);
    }
  });

  test("opens a program at its first file with macros", async () => {
    await open(linkTo({ "app/main.ts": `import "./triple.js";`, "app/triple.ts": TRIPLE }));
    expect(await texts(".tab")).toEqual(["main.ts", "triple.ts"]);
    expect(await code("source")).toBe(TRIPLE);
  });

  test("gives an example the files that it imports", () => {
    const files = {
      "hash/main.ts": `import "./rounds.js";\nexport default function main() {}`,
      "hash/rounds.ts": `import type { Word } from "../bits";\nimport "./main";`,
      "bits/index.ts": "export type Word = number;",
      "unused.ts": "",
    };
    for (const [path, source] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, "examples", path)), { recursive: true });
      writeFileSync(join(folder, "examples", path), source);
    }
    const examples = readExamples(join(folder, "examples"));
    expect(examples.map(({ name, program }) => [name, ...Object.keys(program)])).toEqual([
      ["hash", "hash/main.ts", "hash/rounds.ts", "bits/index.ts"],
    ]);
  });

  test("loses no edit: Back returns to it", async () => {
    await open();
    await write(TRIPLE);
    await page.selectOption("#examples", "zip");
    expect(page.url()).toBe(`${address}#example=zip`);
    await page.goBack();
    await page.waitForSelector("#source :text('triple')");
    expect(await code("source")).toBe(TRIPLE);
  });
});

describe("a link", () => {
  test("carries the source, and runs nothing until Run is pressed", async () => {
    const source = `console.log("größer 🐘");`;
    await open();
    await write(source);
    await page.click("#share");
    await page.waitForSelector("#notice:text('Link copied')");
    const link = new URL(await page.evaluate("navigator.clipboard.readText()"));

    let sandboxes = 0;
    page.on("frameattached", () => sandboxes++);
    await open(link.hash);
    expect([await code("source"), await text("#lanes"), sandboxes]).toEqual([source, "", 0]);
    await run();
    expect([await texts(".log"), sandboxes]).toEqual([["größer 🐘", "größer 🐘"], 2]);
  });

  test("is in the address bar after an edit", async () => {
    await open();
    await write(TRIPLE);
    await page.waitForURL(/#code=/);
    await page.reload();
    await settled();
    expect(await code("source")).toBe(TRIPLE);
  });

  test.each([
    ["cut short", linkTo({ "main.ts": TRIPLE }).slice(0, -20), /cut short/],
    ["of something else", linkTo({ "main.ts": 1 }), /damaged/],
    ["to a missing example", "#example=gone", /not here: gone/],
  ])("that is %s says so", async (_, fragment, notice) => {
    await open(fragment);
    expect(await text("#notice")).toMatch(notice);
    expect(await code("source")).toContain("sharpen");
  });
});

describe("Run", () => {
  test("shows the logs, the result and the time of each program", async () => {
    await openSource(
      `${TRIPLE}export default async () => (console.log("x", [1]), triple([1, 2, 3]));`,
    );
    expect(await run()).toMatch(/^Same result, /);
    for (const lane of [".plain", ".expanded"]) {
      expect(await texts(`${lane} .output span`)).toEqual(["x [ 1 ]", "[ 3, 6, 9 ]"]);
      expect(await text(`${lane} .time`)).toMatch(/^[\d.]+ [nµm]s$/);
    }
  });

  test("tells when the results differ", async () => {
    await openSource(`${TRIPLE}export default () => String(triple).includes("typleFor");`);
    expect(await run()).toBe("The results differ");
    expect(await texts(".result")).toEqual(["true", "false"]);
  });

  test("compares all of a result that is too long to show", async () => {
    await openSource(`${TRIPLE}export default () => [...Array(9000).keys(), String(triple)];`);
    expect(await run()).toBe("The results differ");
    expect(await text(".plain .result")).toMatch(/^\[ 0, 1, [\d, ]+…$/);
  });

  test("runs the plain program even where the build fails", async () => {
    await openSource(UNBUILDABLE);
    expect(await run()).toBe("Only the plain program ran");
    expect([await text(".result"), await text(".expanded .time")]).toEqual(["[ 2 ]", "not built"]);
  });

  test.each([
    [`export default () => { throw new RangeError("too far"); };`, "RangeError: too far"],
    [`import "lodash";`, `cannot import "lodash"`],
    [`export default () => new Promise(() => setTimeout(() => { throw "late"; }));`, "late"],
  ])("shows what %s throws", async (source, thrown) => {
    await openSource(source);
    expect(await run()).toBe("Both threw");
    expect(await text(".plain .thrown")).toContain(thrown);
  });

  test("can be stopped in an endless loop, which ends its thread", async () => {
    await openSource("for (let i = 0; ; i++) if (i < 1000) console.log(i);");
    const started = page.waitForEvent("worker");
    await page.click("#run");
    const worker = await started;
    await page.waitForSelector(".log:text('only 100 logs')");
    await Promise.all([once(worker, "close"), page.getByRole("button", { name: "Stop" }).click()]);
    expect([await text("#verdict"), await texts("iframe")]).toEqual(["Stopped", []]);

    await write("export default () => 1;");
    expect(await run()).toMatch(/^Same result/);
  });

  test("gives a program no origin and no network", async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      const request = `fetch("http://127.0.0.1:${server.address().port}", { mode: "no-cors" })`;
      const attempt = `${request}.then(() => "sent", () => "refused")`;
      await openSource(`export default async () => { throw [origin, await ${attempt}]; };`);
      await run();
      expect([await text(".plain .thrown"), requests]).toEqual(["[ 'null', 'refused' ]", 0]);
      expect(await page.evaluate(attempt)).toBe("sent");
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});

test("the keyboard reaches everything, and is never trapped", async () => {
  await openSource(UNBUILDABLE);
  const stops = [];
  for (let i = 0; i < 7; i++) {
    await page.keyboard.press("Tab");
    stops.push((await focused()) || (await page.getAttribute(":focus", "class")));
  }
  expect(stops).toEqual(["Example", "share", "run", "tab", "Source", "Expansion", "problem error"]);

  await page.keyboard.press("Enter");
  await page.keyboard.press("Shift+End");
  await page.keyboard.insertText("2, () => { for (;;); });");
  await page.keyboard.press("Control+Enter");
  await page.waitForSelector(".plain .time:text('running')");
  await page.keyboard.press("Escape");
  expect(await text("#verdict")).toBe("Stopped");
  expect(await code("source")).toContain("typleFor(2, () => { for (;;); });\nexport");
});

test("at the width of a phone, everything fits and the editors take turns", async () => {
  await page.setViewportSize({ width: 340, height: 640 });
  await openSource(UNBUILDABLE);
  await run();
  const shown = () => Promise.all(["#source", "#expansion"].map((id) => page.isVisible(id)));
  for (const id of ["#examples", "#share", "#run", "#source", "#problem-count", "#verdict"]) {
    const { x, y, width, height } = await page.locator(id).boundingBox();
    expect([id, x >= 0 && x + width <= 340 && y + height <= 640]).toEqual([id, true]);
  }
  expect(await shown()).toEqual([true, false]);
  await page.click(".switch label:has-text('Expansion')");
  expect(await shown()).toEqual([false, true]);
  await page.click(".problem");
  expect([await shown(), await focused()]).toEqual([[true, false], "Source"]);
});

test("--serve serves the page", async () => {
  const server = spawn(process.execPath, [...BUILD, "--serve", "--out", join(folder, "served")]);
  try {
    const url = await new Promise((resolve, reject) => {
      let output = "";
      server.stdout.on("data", (chunk) => {
        const found = /(http:\S+) until/.exec((output += chunk));
        if (found) resolve(found[1]);
      });
      server.stderr.on("data", (chunk) => (output += chunk));
      server.on("exit", () => reject(new Error(output)));
    });
    await page.goto(url);
    await settled();
    expect(await run()).toMatch(/^Same result/);
  } finally {
    server.kill();
  }
});
