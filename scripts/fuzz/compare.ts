import { transform } from "esbuild";
import * as plainDefinitions from "../../src";
import { expandAlone, expandTree } from "../../src/standalone/expand";
import { parse } from "../../src/text/parse";
import { loadBabel } from "../../src/text/peer";
import { expandWithSwc, normalise } from "../harness";
import { expandModules, loadMain, type Files } from "../harness/modules";
import type { Program } from "./program";
import { makeWorld } from "./world";

const NAME = "program.js";

const EXPAND = {
  babel: expandWithTypeScriptEngine,
  swc: (code: string): string => expandWithSwc(code, NAME),
};

/** Splicing only the changed statements into the text is slow, so one program in eight is printed that way. */
function expandWithTypeScriptEngine(code: string): string {
  const file = { name: NAME, code };
  if (code.length % 8 === 0) return expandAlone(file)?.code ?? code;
  const ast = parse(file);
  expandTree(ast.program, file, {});
  return loadBabel().generate(ast, { compact: false }).code;
}

/** The generator cannot foresee each limit of what is known at build time, nor the recursion that it leaves endless. */
const FAIR_REFUSAL = /typle\((not-static|unknown-length|too-deep)\): .*/;

type Subject = Pick<Program, "code" | "isAnnotated">;

export type Engine = keyof typeof EXPAND;
export const ENGINES = Object.keys(EXPAND) as Engine[];

/** A module as the body of a function, which gives its default export. */
function asBody(module: string): string {
  const statements = module
    .replace(/^import (.*) from .*;/, "const $1 = macros;")
    .replace(/\bexport (default )?/g, "");
  return `"use strict"; ${statements}\nreturn main;`;
}

function run(body: string, showsNames: boolean = true): Promise<string[]> {
  const load = new Function("world", "macros", body);
  return effectsOf((world) => load(world, plainDefinitions), showsNames);
}

/** What a program does, one line for each effect. `load` gives its `main`. */
async function effectsOf(
  load: (world: object) => unknown,
  showsNames: boolean = true,
): Promise<string[]> {
  const { names, effects, settled } = makeWorld(showsNames);
  const { log, later } = names as { log: (...values: unknown[]) => void; later: (() => unknown)[] };
  const attempt = async (action: () => unknown): Promise<void> => {
    try {
      log("gives", await action());
    } catch (error) {
      log("throws", error);
    }
    await settled();
  };
  await attempt(() => (load(names) as () => unknown)());
  await attempt(() => later.splice(0).map((closure) => closure()));
  return effects;
}

async function runMinified(module: string): Promise<string[]> {
  const options = { minifySyntax: true, treeShaking: true };
  const { code } = await transform(
    `function load() { ${asBody(module)} }\nworld.load = load;`,
    options,
  );
  return run(`${code}\nreturn world.load();`, false);
}

/** Where two lists of lines part, if they do. */
function difference(expected: string[], found: string[]): string | undefined {
  const longer = expected.length > found.length ? expected : found;
  const at = longer.findIndex((_, i) => expected[i] !== found[i]);
  return at === -1 ? undefined : `at ${at + 1}, expected ${expected[at]}\nbut found ${found[at]}`;
}

/** Throws unless `output` does what `program` does unexpanded, which is `plain`. */
async function compareRuns(
  { code, isAnnotated }: Subject,
  plain: string[],
  engine: Engine,
  output: string,
): Promise<void> {
  const fail = (fault: string): never => {
    throw new Error(`${engine}: ${fault}\n\n${output}`);
  };
  if (/typle[A-Z.(]/.test(output)) fail("a macro is left behind");
  const wrong = difference(plain, await run(asBody(output)));
  // SWC itself may number the functions of one name in several copies: see docs/swc.md.
  const isOnlyNamed = async (): Promise<boolean> =>
    engine === "swc" &&
    /\b(function|class) \w+\d\b/.test(output) &&
    !difference(await run(asBody(code), false), await run(asBody(output), false));
  if (wrong && !(await isOnlyNamed())) fail(`the expansion does something else\n${wrong}`);
  if (!isAnnotated) return;
  const expected = await run(asBody(code), false);
  const spoilt = difference(expected, await runMinified(output));
  // Where the minifier changes the plain program too, that is a liberty of its own.
  if (spoilt && !difference(expected, await runMinified(code)))
    fail(`minified, the expansion does something else\n${spoilt}`);
}

function expand(engine: Engine, code: string): { output?: string; refusal?: string } {
  try {
    return { output: EXPAND[engine](code) };
  } catch (error) {
    const refusal = FAIR_REFUSAL.exec((error as Error).message)?.[0];
    if (!refusal) throw error;
    return { refusal };
  }
}

/**
 * Throws unless the `engines` give the same code, and it does what the program does unexpanded.
 * They may also refuse it in the same words, which are then returned.
 */
export async function compare(
  program: Subject,
  engines: readonly Engine[],
): Promise<string | undefined> {
  const results = engines.map((engine) => expand(engine, program.code));
  const refusals = results.map(({ refusal }) => refusal);
  if (new Set(refusals).size > 1)
    throw new Error(
      `the engines do not refuse alike\n${engines.map((engine, i) => `${engine}: ${refusals[i] ?? "accepted"}`).join("\n")}`,
    );
  if (refusals[0]) return refusals[0];

  const outputs = results.map(({ output }) => output as string);
  const plain = await run(asBody(program.code));
  await compareRuns(program, plain, engines[0], outputs[0]);
  if (engines.length === 1) return undefined;
  await compareRuns(program, plain, engines[1], outputs[1]);
  const [first, second] = outputs.map((output) =>
    normalise(output, program.code, NAME).split("\n"),
  );
  const unlike = difference(first, second);
  if (unlike)
    throw new Error(`the engines write different code\n${unlike}\n\n${outputs.join("\n\n")}`);
  return undefined;
}

/** Throws unless `files` do the same with their imports followed. A fair refusal is returned. */
export async function compareSplit(files: Files): Promise<string | undefined> {
  const listed = (all: Files): string =>
    Object.entries(all)
      .map(([name, code]) => `// ${name}\n${code}`)
      .join("\n");
  let expanded: Files;
  try {
    expanded = expandModules(files).files;
  } catch (error) {
    const { message } = error as Error;
    if (FAIR_REFUSAL.test(message) || message.includes("typle(not-inlinable)")) return message;
    throw new Error(`${message}\n\n${listed(files)}`, { cause: error });
  }
  // SWC, which turns the modules into CommonJS here, renames functions by itself.
  const runAll = (all: Files): Promise<string[]> =>
    effectsOf((world) => loadMain(all, { world }), false);
  const wrong = difference(await runAll(files), await runAll(expanded));
  if (wrong)
    throw new Error(
      `the modules do something else\n${wrong}\n\n${listed(files)}\n\n${listed(expanded)}`,
    );
  return undefined;
}
