import { relative } from "node:path";
import type { PluginPass } from "@babel/core";
import { isCoverageName, withCountersHidden } from "./coverage";
import { asBuildErrors } from "./errors";
import { readOptions } from "./options";
import { expandProgram } from "./pipeline";
import { isTypeScript } from "./syntax/typescript";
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
  const source = { name: filename ? relative(cwd, filename) : "unknown", code: file.code ?? "" };
  const expanded = asBuildErrors(source, () => {
    const limits = readOptions(options);
    // A tree that was given without its source has to be searched.
    if (file.code && !file.code.includes("typle.macro")) return false;
    adoptNodeShapes(babel.types.VISITOR_KEYS);
    const { program } = file.ast;
    const expand = (): boolean =>
      expandProgram(program, { limits, typescript: isTypeScript(source.name) });
    const isCounted = Object.keys(file.scope.globals).some(isCoverageName);
    return isCounted ? withCountersHidden(program, expand) : expand();
  });
  if (expanded) file.scope.crawl();
}
