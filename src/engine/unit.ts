import type * as t from "@babel/types";
import { hideCounters, isCoverageName } from "./coverage";
import { restoreExportedConstants } from "./find/compiled-exports";
import { takeImports } from "./find/imports";
import { resolveScopes, type NamesInUse } from "./find/scopes";
import type { Usage } from "./find/to-expand";
import { recordUsage } from "./find/usage";

/** A file, with what find/ has learnt about it. */
export interface Unit {
  program: t.Program;
  names: NamesInUse;
  /** All of it is strict code. */
  strict: boolean;
  usage: Usage;
  /** Istanbul has put counters in it. */
  isCounted: boolean;
}

export interface Reading {
  typescript: boolean;
  /** The names that code outside the program may use or assign, such as the markup of a component. */
  sharedNames?: ReadonlySet<string>;
  /** The file is read for what it exports, whether or not it has macros. */
  isImported?: boolean;
}

/** Takes the imports of the macros out of `program`. Nothing if it has none. */
export function readUnit(
  program: t.Program,
  { typescript, sharedNames, isImported }: Reading,
): Unit | undefined {
  const names = resolveScopes(program);
  const strict = isStrict(program);
  if (!takeImports(program, typescript) && !isImported) return undefined;
  restoreExportedConstants(program, names);
  for (const name of sharedNames ?? []) names.all.add(name);
  const isCounted = [...names.all].some(isCoverageName);
  if (isCounted) hideCounters(program);
  return { program, names, strict, isCounted, usage: recordUsage(program, sharedNames) };
}

/** By its syntax alone: hosts differ in what they take a file without `import` or `export` to be. */
function isStrict({ body, directives }: t.Program): boolean {
  const isModule = body.some(({ type }) => /^(Import|Export)/.test(type));
  return isModule || directives.some(({ value }) => value.value === "use strict");
}
