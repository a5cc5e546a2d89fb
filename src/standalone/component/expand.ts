import type * as t from "@babel/types";
import type { SourceFile } from "../../engine/errors";
import type { Options } from "../../engine/options";
import { clone } from "../../engine/syntax/walk";
import type { Steps } from "../../link/host";
import type { Following } from "../../link/link";
import { expandLinkedTree, type Hooks } from "../expand";
import { withinStack } from "../../text/failure";
import { parse, wasParsedAsTypeScript } from "../../text/parse";
import type { Printed } from "../../text/print";
import { editsBetween } from "../../text/reprint/edits";
import { splice } from "../../text/reprint/splice";
import { scriptBlocks } from "./blocks";
import { blank, Markup } from "./markup";

/**
 * Expands the script blocks of a Vue or Svelte component, before its own compiler reads them. They
 * share their names, so they are one program: each block, and after it a mark.
 */
export function* expandComponent(
  file: SourceFile,
  options: Options,
  warn: (message: string) => void,
  following?: Following,
  hooks: Hooks = {},
): Steps<Printed | undefined> {
  const blocks = scriptBlocks(file.name, file.code);
  const scripts = blocks
    .map(({ start, end, language }) => {
      const text = blank(file.code.slice(0, start)) + file.code.slice(start, end);
      return parse({ ...file, language }, text).program;
    })
    .filter(({ body }) => body.length > 0);
  if (scripts.length === 0) return undefined;
  const markup = new Markup(file, blocks);

  const marks = scripts.map((): t.Statement => ({ type: "EmptyStatement" }));
  const program = {
    ...(scripts.find(wasParsedAsTypeScript) ?? scripts[0]),
    body: withinStack(file, () =>
      scripts.flatMap((script, i) => [...clone(script).body, marks[i]]),
    ),
  };
  const sharedNames = markup.sharedNames(program.body);
  if (!(yield* expandLinkedTree(program, file, options, { ...hooks, sharedNames }, following)))
    return undefined;

  return withinStack(file, () => {
    const bodies = splitAt(marks, program.body);
    const edits = scripts.flatMap((script, i) => {
      const imports = markup.imports(script.body);
      for (const { local } of imports.flatMap(({ specifiers }) => specifiers)) {
        const warning = markup.warningFor(local.name);
        if (warning) warn(warning);
      }
      return editsBetween(script, { ...script, body: withImports(bodies[i], imports) }, file.code);
    });
    return splice(
      file,
      edits.sort((a, b) => a.start - b.start),
    );
  });
}

/** What follows the last mark serves the whole file, so it joins the block that both can see. */
function splitAt(marks: t.Statement[], statements: t.Statement[]): t.Statement[][] {
  const parts = marks.map((): t.Statement[] => []);
  let current = 0;
  for (const statement of statements) {
    if (marks.includes(statement)) current = (current + 1) % marks.length;
    else parts[current].push(statement);
  }
  return parts;
}

/** Each import goes back where it was written. */
function withImports(statements: t.Statement[], imports: t.Statement[]): t.Statement[] {
  return imports.reduce((body, node) => {
    const index = body.findIndex(({ start }) => (start ?? Infinity) > (node.start as number));
    return body.toSpliced(index < 0 ? body.length : index, 0, node);
  }, statements);
}
