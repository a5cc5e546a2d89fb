import type * as t from "@babel/types";
import type { SourceFile } from "../../engine/errors";
import { fileOf } from "../../engine/syntax/files";
import { walk } from "../../engine/syntax/walk";
import { print, type Printed } from "../print";
import { MappedText } from "./mapped-text";
import { CONTINUATION, type Edit } from "./run";

/** The text of `file` with `edits` printed into it, in its own indentation and line endings. */
export function splice(file: SourceFile, edits: Edit[]): Printed {
  const { code } = file;
  const newline = /\r\n?|\n/.exec(code)?.[0] ?? "\n";
  const contents = edits.map(({ nodes }) => contentsOf(nodes));
  dropRepeatedComments(
    edits,
    contents.flatMap(({ commented }) => commented),
  );
  const text = new MappedText(file, newline);
  const lineUpTo = lineReader(code);
  for (const [i, { start, end, nodes, side, followsOpenStatement }] of edits.entries()) {
    const before = lineUpTo(start);
    const after = blankRestOfLine(code, end);
    if (nodes.length === 0) {
      const isAlone = /^[ \t]*$/.test(before) && after !== undefined;
      text.keepUpTo(isAlone ? start - before.length : start);
      text.skipTo(isAlone ? end + after.length : end);
      continue;
    }
    const printed = print(programOf(nodes), file);
    const { longLiterals, otherFiles } = contents[i];
    // Several lines cannot start in the middle of `{ a(); }`.
    const opensBlock = before.trimEnd().endsWith("{") && printed.code.includes("\n");
    const indent = (/^[ \t]*/.exec(before) as RegExpExecArray)[0] + (opensBlock ? "  " : "");
    const endsInComment = /\/\/.*$/.test(printed.code.slice(printed.code.lastIndexOf("\n") + 1));
    text.keepUpTo(opensBlock ? start - before.length + before.trimEnd().length : start);
    if (side === "below" || opensBlock) text.write(`\n${indent}`);
    if (followsOpenStatement && CONTINUATION.test(printed.code)) text.write(";");
    text.writePrinted(printed, indentsOf(longLiterals, printed.code, indent), [...otherFiles]);
    if (side === "above" || (endsInComment && after === undefined)) text.write(`\n${indent}`);
    text.skipTo(end);
  }
  text.keepUpTo(code.length);
  return text.finish();
}

/** What it takes to know of some nodes to put their code into a text. */
interface Contents {
  commented: t.Node[];
  /** The templates and strings that span lines. */
  longLiterals: Set<string>;
  otherFiles: Set<SourceFile>;
}

function contentsOf(nodes: t.Node[]): Contents {
  const found: Contents = { commented: [], longLiterals: new Set(), otherFiles: new Set() };
  walk(programOf(nodes), (node) => {
    if (node.leadingComments || node.trailingComments) found.commented.push(node);
    const raw = node.type === "TemplateElement" ? node.value.raw : node.extra?.raw;
    if (typeof raw === "string" && raw.includes("\n")) found.longLiterals.add(raw);
    const file = fileOf(node);
    if (file) found.otherFiles.add(file);
  });
  return found;
}

/** Gives the line up to each of some rising positions. It reads on, as a minified file is one line. */
function lineReader(code: string): (position: number) => string {
  let read = 0;
  let lineStart = 0;
  return (position) => {
    for (; read < position; read++) if ("\r\n\uFEFF".includes(code[read])) lineStart = read + 1;
    return code.slice(lineStart, position);
  };
}

/** With its line ending. Nothing if more than spaces follow. */
function blankRestOfLine(code: string, position: number): string | undefined {
  const rest = /[ \t]*(?:\r\n?|\n|$)/y;
  rest.lastIndex = position;
  return rest.exec(code)?.[0];
}

/** No comment is to appear twice: kept and printed, or after one edit and inside another. */
function dropRepeatedComments(edits: Edit[], commented: t.Node[]): void {
  const staying = new Set(edits.flatMap((edit) => edit.staying ?? []).map(({ start }) => start));
  const leading = new Set<number | undefined>();
  const isPrinted = ({ start }: t.Comment): boolean => !staying.has(start);
  for (const node of commented) {
    node.leadingComments &&= node.leadingComments.filter(isPrinted);
    node.trailingComments &&= node.trailingComments.filter(isPrinted);
    for (const { start } of node.leadingComments ?? []) leading.add(start);
  }
  for (const last of edits.flatMap(({ nodes }) => nodes.slice(-1))) {
    last.trailingComments &&= last.trailingComments.filter(({ start }) => !leading.has(start));
  }
}

function programOf(nodes: t.Node[]): t.Program {
  return { type: "Program", sourceType: "module", directives: [], body: nodes as t.Statement[] };
}

/** Each line but the first takes `indent`, unless that would change a template or a string. */
function indentsOf(literals: Set<string>, printed: string, indent: string): string[] {
  if (indent === "") return [];
  const isLiteral = new Uint8Array(printed.length);
  for (const raw of literals) {
    for (let at = -1; (at = printed.indexOf(raw, at + 1)) >= 0;)
      isLiteral.fill(1, at, at + raw.length);
  }
  return ["", ...[...printed.matchAll(/\n/g)].map(({ index }) => (isLiteral[index] ? "" : indent))];
}
