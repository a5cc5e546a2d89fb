// The markup of a component is not parsed. Any word in it is taken for a use of that name.
import type * as t from "@babel/types";
import type { SourceFile } from "../../engine/errors";
import { isMacroName } from "../../engine/find/macros";
import { lexicalIdentifiers, withoutExport } from "../../engine/syntax/declarations";
import type { Block } from "./blocks";

export class Markup {
  /** The component with its scripts and comments blanked. */
  private readonly text: string;
  private readonly words: Set<string>;

  constructor(
    private readonly file: SourceFile,
    blocks: Block[],
  ) {
    const withoutScripts = blocks.reduce(
      (text, { start, end }) =>
        text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end),
      file.code,
    );
    this.text = withoutScripts.replace(/<!--[^]*?-->/g, blank);
    this.words = new Set(this.text.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
  }

  /** The names that the markup may use. In Svelte, an `export let` is a property that the parent sets. */
  sharedNames(statements: t.Statement[]): Set<string> {
    const exported = statements
      .filter((node) => node !== withoutExport(node))
      .flatMap(lexicalIdentifiers);
    return new Set([...this.words, ...exported.map(({ name }) => name)]);
  }

  /** What the markup needs of the imports among `statements`. There a macro is its plain definition. */
  imports(statements: t.Statement[]): t.ImportDeclaration[] {
    return statements.flatMap((node) => {
      if (node.type !== "ImportDeclaration" || node.source.value !== "typle.macro") return [];
      const specifiers = node.specifiers.filter(
        (specifier) => importsMacro(specifier) && this.words.has(specifier.local.name),
      );
      return specifiers.length > 0 && node.importKind !== "type" ? [{ ...node, specifiers }] : [];
    });
  }

  /** A warning for the first call of `name`, or of one of its members. */
  warningFor(name: string): string | undefined {
    const call = new RegExp(`(?<![\\w$.])${name.replaceAll("$", "\\$")}(?:\\.\\w+)?(?=\\()`);
    const found = call.exec(this.text);
    if (!found) return undefined;
    const lines = this.text.slice(0, found.index).split("\n");
    const place = `${this.file.name}:${lines.length}:${lines[lines.length - 1].length + 1}`;
    return `${place} \`${found[0]}\` runs unexpanded in a template; move the call into the script block`;
  }
}

/** Spaces in place of `text`, which keep every later position and line. */
export function blank(text: string): string {
  return text.replace(/./g, " ");
}

function importsMacro(specifier: t.ImportDeclaration["specifiers"][number]): boolean {
  if (specifier.type !== "ImportSpecifier") return true;
  const { imported, importKind } = specifier;
  const name = imported.type === "Identifier" ? imported.name : imported.value;
  return importKind !== "type" && isMacroName(name);
}
