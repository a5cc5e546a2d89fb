import { relative } from "node:path";
import type { PluginPass } from "@babel/core";
import { asBuildErrors } from "./errors";
import { readOptions } from "./options";
import { expandProgram } from "./pipeline";
import { isTypeScript } from "./syntax/typescript";
import { adoptNodeShapes, clone } from "./syntax/walk";

/** What the engine takes from the Babel that runs it. */
export interface Babel {
  types: { VISITOR_KEYS: Record<string, string[]> };
}

/** Expands the file that Babel is transforming, and leaves Babel ready for the plugins that follow. */
export function expandFile(
  babel: Babel,
  { file, filename, cwd }: PluginPass,
  options: object,
): void {
  const source = { name: filename ? relative(cwd, filename) : "unknown", code: file.code ?? "" };
  const limits = asBuildErrors(source, () => readOptions(options));
  // A tree that was given without its source has to be searched.
  if (file.code && !file.code.includes("typle.macro")) return;
  adoptNodeShapes(babel.types.VISITOR_KEYS);
  const { program } = file.ast;
  const settings = { limits, typescript: readsTypeScript(file, source.name), isHosted: true };
  // The engine has changed the tree by the time that it refuses.
  const spare = isDependency(source.name) ? clone(program) : undefined;
  try {
    if (!asBuildErrors(source, () => expandProgram(program, settings))) return;
  } catch (error) {
    if (!spare) throw error;
    program.body = spare.body;
    console.warn(leftUnexpanded(error as Error));
  }
  file.scope.crawl();
}

/**
 * Babel's settings decide: ts-jest hands over tsc's JavaScript under the name of its source. Of a tree
 * that was parsed elsewhere, the name is all there is.
 */
function readsTypeScript({ opts, code }: PluginPass["file"], name: string): boolean {
  const syntaxes = opts.parserOpts?.plugins?.flat() ?? [];
  return syntaxes.includes("typescript") || (!code && isTypeScript(name));
}

/** Nobody can mend another's package, and its plain definitions mean the same, so it stops no build. */
export function isDependency(relativePath: string): boolean {
  return relativePath.split(/[\\/]/).includes("node_modules");
}

export function leftUnexpanded(cause: Error): string {
  return `typle.macro left a file unexpanded, so its macros run as plain functions:\n${cause.message}`;
}
