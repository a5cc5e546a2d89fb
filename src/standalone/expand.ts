// The engine for callers that are not Babel: the command, the bundler plugins and our own build.
import type * as t from "@babel/types";
import { asBuildErrors, type SourceFile } from "../engine/errors";
import type { Settings } from "../engine/expand/expansion";
import { readOptions, type Options } from "../engine/options";
import { PACKAGE } from "../engine/find/imports";
import type { Links } from "../engine/links";
import { expandUnit } from "../engine/pipeline";
import { readUnit } from "../engine/unit";
import { runSync, type Steps } from "../link/host";
import { withLinks, type Following } from "../link/link";
import { clone } from "../engine/syntax/walk";
import { withinStack } from "../text/failure";
import { parse, wasParsedAsTypeScript, type Source } from "../text/parse";
import type { Printed } from "../text/print";
import { editsBetween } from "../text/reprint/edits";
import { splice } from "../text/reprint/splice";

/** The source with only its changed statements printed anew. Nothing if it imports no macro. */
export function expandAlone(file: Source, options: Options = {}): Printed | undefined {
  return runSync(expandModule(file, options));
}

/** What `expandAlone` does. With `following`, the imports are followed. */
export function* expandModule(
  file: Source,
  options: Options,
  following?: Following,
): Steps<Printed | undefined> {
  const change = yield* expandText(file, options, {}, following);
  return change && reprint(file, change);
}

/** The trees of `file`, as it is written and expanded. Nothing if it imports no macro. */
export function* expandText(
  file: Source,
  options: Options,
  hooks: Hooks,
  following?: Following,
): Steps<Change | undefined> {
  const { program } = parse(file);
  const written = [...program.body];
  const before = withinStack(file, () => clone(program));
  if (!(yield* expandLinkedTree(program, file, options, hooks, following))) return undefined;
  const kept = new Set(program.body);
  // A statement that kept its node is unchanged, unless a `require` was taken from inside it. With
  // the same children on both sides, the comparison ends at its top.
  before.body = before.body.map((copy, i) => {
    const { start, end, leadingComments, trailingComments } = copy;
    const isSame = kept.has(written[i]) && !file.code.slice(start ?? 0, end ?? 0).includes(PACKAGE);
    return isSame ? { ...written[i], leadingComments, trailingComments } : copy;
  });
  return { before, after: program };
}

export interface Change {
  before: t.Program;
  after: t.Program;
}

export function reprint(file: SourceFile, { before, after }: Change): Printed {
  return withinStack(file, () => splice(file, editsBetween(before, after, file.code)));
}

/** The engine's settings that no option of the user's decides. */
export type Hooks = Omit<Settings, "limits" | "typescript" | "links">;

export function expandTree(
  program: t.Program,
  file: SourceFile,
  options: Options,
  hooks: Hooks = {},
): boolean {
  return runSync(expandLinkedTree(program, file, options, hooks));
}

export function* expandLinkedTree(
  program: t.Program,
  file: SourceFile,
  options: Options,
  hooks: Hooks,
  following?: Following,
): Steps<boolean> {
  const guarded = <T>(run: () => T): T => withinStack(file, () => asBuildErrors(file, run));
  const settings = {
    ...hooks,
    limits: guarded(() => readOptions(options)),
    typescript: wasParsedAsTypeScript(program),
  };
  const unit = guarded(() => readUnit(program, settings));
  if (!unit) return false;
  const expand = (links?: Links): void => guarded(() => expandUnit(unit, { ...settings, links }));
  if (following) yield* withLinks(unit, following, expand);
  else expand();
  return true;
}
