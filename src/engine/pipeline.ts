import type * as t from "@babel/types";
import { showCounters } from "./coverage";
import { Refusal } from "./errors";
import { completeUsed } from "./expand/calls/definitions";
import { announceConstants } from "./expand/descent/declarations";
import { expandStatement } from "./expand/descent/statements";
import { Expansion, type File, type Settings } from "./expand/expansion";
import { sitesOf } from "./expand/place";
import { pinAnnotations } from "./find/annotations";
import { isForCompiler, OrdinaryFunctions } from "./find/ordinary";
import { refuseSloppyCode } from "./find/sloppy";
import { dropNeedlessBlocks } from "./finish/blocks";
import { reuseFunctionNodes } from "./finish/function-nodes";
import { NewImports } from "./finish/imports";
import { protectLabels } from "./finish/labels";
import { mayNeedNames, nameVariables } from "./finish/naming";
import { declareSupport } from "./finish/support-homes";
import { tidy, type Tidied } from "./finish/tidy/tidy";
import { eraseLostTypes } from "./finish/types";
import { polish } from "./finish/polish";
import { contains } from "./syntax/walk";
import { StatementList } from "./syntax/comments";
import { readUnit, type Unit } from "./unit";

/**
 * Expands the macros in `program`, in place, and returns whether it imported any. Top-level
 * statements without a macro keep their nodes.
 */
export function expandProgram(program: t.Program, settings: Settings): boolean {
  const unit = readUnit(program, settings);
  if (unit) expandUnit(unit, settings);
  return unit !== undefined;
}

export function expandUnit(
  { program, names, strict, usage, isCounted }: Unit,
  settings: Settings,
): void {
  const summaries = usage.toExpand();
  for (const { dynamicScope } of summaries) if (dynamicScope) throw dynamicScope;
  const toExpand = new Set(summaries.map(({ statement }) => statement));
  if (!strict) refuseSloppyCode(program, toExpand);
  pinAnnotations(program, toExpand);

  const ordinary = new OrdinaryFunctions(program, names);
  const file = { statements: program.body, names, strict, hasInline: usage.hasInline, ordinary };
  // Only tidy code shows which imported functions are written out.
  if (settings.isOnlyObserved && !settings.links?.routes.size)
    return void expandAll(new Expansion(file, settings, new Set()), toExpand);
  const [x, parts] = expandAndTidy(file, toExpand, settings);
  const imports = x.imports && new NewImports(x.imports.links, x.names);
  const list = new StatementList();
  for (const source of program.body) {
    const finished = parts.get(source)?.flatMap((part) => finish(x, part, imports));
    const reuses = finished && settings.isHosted && contains(source, isForCompiler);
    list.addInPlaceOf(source, (reuses ? finished.map(reuseFunctionNodes) : finished) ?? [source]);
  }
  list.add(declareSupport(list.statements, x.support, ordinary));

  const body = list.finish();
  program.body = imports?.addTo(body, settings.typescript) ?? body;
  if (isCounted) showCounters(program);
}

/** What each statement becomes, and after that each function that was lifted out of it. */
type Parts = Map<t.Statement, Tidied[]>;

/** Only tidy code shows whether an imported function needs what its module keeps to itself. Then it starts again. */
function expandAndTidy(
  file: File,
  toExpand: ReadonlySet<t.Statement>,
  settings: Settings,
): [Expansion, Parts] {
  const ordinaryCalls = new Set<t.Node>();
  for (;;) {
    const x = new Expansion(file, settings, ordinaryCalls);
    const parts: Parts = new Map(
      [...expandAll(x, toExpand)].map(([source, expanded]) => [source, [tidy(x, expanded)]]),
    );
    for (const [after, node] of x.lifted) parts.get(after)?.push(tidy(x, [node]));
    if (
      !x.imports ||
      x.imports.accepts([...parts.values()].flat().flatMap(({ statements }) => statements))
    )
      return [x, parts];
  }
}

/** What each statement of `toExpand` becomes. */
function expandAll(
  x: Expansion,
  toExpand: ReadonlySet<t.Statement>,
): Map<t.Statement, t.Statement[]> {
  const { statements } = x.file;
  const expansions = new Map<t.Statement, t.Statement[]>();
  try {
    x.critic?.file();
    x.imports?.announce();
    announceConstants(x, statements);
    for (const statement of toExpand) {
      expansions.set(
        statement,
        x.within({ statement }, () => expandStatement(x, statement)),
      );
    }
    const written = statements.flatMap((statement) => expansions.get(statement) ?? statement);
    if (x.definitions.length > 0)
      completeUsed(x.definitions.splice(0), () => [
        ...written,
        ...x.lifted.map(([, node]) => node),
      ]);
    return expansions;
  } catch (error) {
    const calls = sitesOf(x.place);
    // With a raised `maxDepth`, the stack may end first.
    const overflows = error instanceof RangeError && calls.length > 1;
    const cause = overflows
      ? new Refusal("too-deep", calls[0], { limit: calls.length - 1 })
      : error;
    throw cause instanceof Refusal ? Object.assign(cause, { calls }) : cause;
  }
}

function finish(
  x: Expansion,
  { statements: tidied, census }: Tidied,
  imports: NewImports | undefined,
): t.Statement[] {
  const statements = census.hasGeneratedBlocks ? dropNeedlessBlocks(tidied) : tidied;
  if (census.hasLabels) statements.forEach(protectLabels);
  if (x.imports?.links.routes.size) statements.forEach((statement) => imports?.redirect(statement));
  if (mayNeedNames(census.tallies.keys())) nameVariables(x.names, statements);
  for (const statement of statements) polish(statement);
  if (x.settings.typescript && x.file.names.hasLocalTypes) eraseLostTypes(statements);
  return statements;
}
