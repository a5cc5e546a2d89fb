import assert from "node:assert/strict";
import generate from "@babel/generator";
import { parse } from "@babel/parser";
import { VISITOR_KEYS } from "@babel/types";
import { asBuildErrors } from "../../src/engine/errors";
import { readOptions } from "../../src/engine/options";
import { expandProgram } from "../../src/engine/pipeline";
import { adoptNodeShapes } from "../../src/engine/syntax/walk";
import { expandWithSwc, normalise, observeCommonJs, type Observation } from "../harness";

const NAME = "program.js";

adoptNodeShapes(VISITOR_KEYS);

/** The Babel engine without Babel's own passes over the tree, which would take most of a long run. */
function expandWithBabel(code: string): string {
  const ast = parse(code, { sourceType: "module" });
  asBuildErrors({ name: NAME, code }, () =>
    expandProgram(ast.program, { limits: readOptions({}), typescript: false }),
  );
  return generate(ast, { compact: false }).code;
}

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
  const babel = expandWithBabel(source);
  const swc = expandWithSwc(source, NAME);
  assert.doesNotMatch(babel, /typle[A-Z.(]/, "a macro is left behind");
  assert.equal(await run(babel), plain, `Babel's expansion does something else:\n${babel}`);
  assert.equal(await run(swc), plain, `SWC's expansion does something else:\n${swc}`);
  assert.equal(normalise(swc, source, NAME), normalise(babel, source, NAME));
}
