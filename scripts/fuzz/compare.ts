import assert from "node:assert/strict";
import { expandSource } from "../../src/standalone/expand";
import { expandWithSwc, normalise, observeCommonJs, type Observation } from "../harness";

const NAME = "program.js";

async function run(code: string): Promise<string> {
  const commonJs = code
    .replace(/^import (.*) from (.*);/, "const $1 = require($2);")
    .replace("export default", "");
  const observed: Observation = await observeCommonJs(
    `"use strict"; module.exports = main; ${commonJs}`,
  );
  return JSON.stringify(observed, null, 1);
}

/** Throws unless both engines give the same code, and it does what `source` does unexpanded. */
export async function compare(source: string): Promise<void> {
  const plain = await run(source);
  const babel = expandSource({ name: NAME, code: source })?.code ?? source;
  const swc = expandWithSwc(source, NAME);
  assert.doesNotMatch(babel, /typle[A-Z.(]/, "a macro is left behind");
  assert.equal(await run(babel), plain, `Babel's expansion does something else:\n${babel}`);
  assert.equal(await run(swc), plain, `SWC's expansion does something else:\n${swc}`);
  assert.equal(normalise(swc, source, NAME), normalise(babel, source, NAME));
}
