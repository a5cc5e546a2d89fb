import { relative } from "node:path";
import type { NodePath, PluginPass } from "@babel/core";
import type * as t from "@babel/types";
import { BuildError, Refusal } from "./errors";
import { readOptions } from "./options";
import { expandProgram } from "./pipeline";
import { adoptNodeShapes } from "./syntax/walk";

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
  const path = file.path as NodePath<t.Program>;
  try {
    const limits = readOptions(options);
    // A tree that was given without its source has to be searched.
    if (file.code && !file.code.includes("typle.macro")) return;
    adoptNodeShapes(babel.types.VISITOR_KEYS);
    if (!expandProgram(path.node, limits, /\.[cm]?tsx?$/.test(filename ?? ""))) return;
  } catch (error) {
    const source = { name: filename ? relative(cwd, filename) : "unknown", code: file.code ?? "" };
    if (error instanceof Refusal) throw new BuildError(error, source);
    const fault = new Refusal("internal", undefined, { cause: String(error) });
    throw new BuildError(fault, source, { cause: error });
  }
  path.scope.crawl();
}
