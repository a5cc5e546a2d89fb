// Takes the README's picture: the first program, with the cursor in its loop, after a run.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, DIST } from "./bundle";
import { launchChromium } from "./chromium";

async function main(): Promise<void> {
  await bundle();
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1160, height: 690 } });
    await page.goto(pathToFileURL(join(DIST, "index.html")).href);
    await page.click("#source .cm-line:has-text('if (weight')");
    await page.keyboard.press("Control+Enter");
    await page.waitForSelector("#verdict.good");
    await page.screenshot({ path: join(__dirname, "../../docs/playground.png") });
  } finally {
    await browser.close();
  }
}

void main();
