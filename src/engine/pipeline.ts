import type * as t from "@babel/types";
import { announceConstants } from "./expand/constants";
import { Expansion, type Settings } from "./expand/expansion";
import { expandStatement } from "./expand/statements";
import { takeImports } from "./find/imports";
import { resolveScopes } from "./find/scopes";
import { refuseSloppyCode } from "./find/sloppy";
import { recordUsage } from "./find/usage";
import { splitArrays } from "./finish/scalars";
import { eraseLostTypes } from "./finish/types";
import { keepValuesPlain } from "./finish/values";
import { StatementList } from "./syntax/comments";

/**
 * Expands the macros in `program`, in place, and returns whether it imported any. Top-level
 * statements without a macro keep their nodes.
 */
export function expandProgram(program: t.Program, settings: Settings): boolean {
  const { typescript } = settings;
  const names = resolveScopes(program);
  const strict = isStrict(program);
  if (!takeImports(program, typescript)) return false;
  const withMacros = recordUsage(program);
  if (!strict) refuseSloppyCode(program, withMacros);

  const x = new Expansion(names, settings, strict);
  announceConstants(x, program.body);
  const body = new StatementList();
  for (const source of program.body) {
    if (!withMacros.has(source)) {
      body.add([source]);
      continue;
    }
    const statements = expandStatement(x, source).concat(x.lifted.splice(0));
    for (const statement of statements) {
      if (x.localArrays.size > 0) splitArrays(statement, x.localArrays, x.names);
      keepValuesPlain(statement);
      if (typescript) eraseLostTypes(statement);
    }
    x.localArrays.clear();
    body.addInPlaceOf(source, statements);
  }
  body.add(x.support.declarations(body.statements));
  program.body = body.finish();
  return true;
}

/** By its syntax alone: hosts differ in what they take a file without `import` or `export` to be. */
function isStrict({ body, directives }: t.Program): boolean {
  const isModule = body.some(({ type }) => /^(Import|Export)/.test(type));
  return isModule || directives.some(({ value }) => value.value === "use strict");
}
