import type * as t from "@babel/types";
import table from "../errors.json";
import { fileOf, type SourceFile } from "./syntax/files";
import { unwrap } from "./syntax/walk";

export type ErrorCode = keyof typeof table;

interface Entry {
  rule: string;
  help: string;
  cases?: Record<string, { rule?: string; help: string }>;
}

/** Thrown inside the engine for a program that cannot be expanded faithfully. */
export class Refusal extends Error {
  /** The calls of inline functions that led to `node`, innermost first. */
  calls: t.Node[] = [];

  constructor(
    readonly code: ErrorCode,
    readonly node: t.Node | undefined,
    readonly values: Record<string, string | number> = {},
    /** One of the `cases` of the code, which has words of its own. */
    readonly variant?: string,
  ) {
    super(code);
  }
}

export type { SourceFile };

/** A build error as its reader sees it. */
export class BuildError extends Error {
  // babel-plugin-macros rewrites the message of an error with any other name.
  override readonly name = "MacroError";
  readonly code: ErrorCode;
  /** `typle(code): rule`, for hosts that draw their own frame. */
  readonly reason: string;
  readonly notes: string[];
  readonly help: string;
  /** The other module that the error is in, with its frame, as the start of the message has them. */
  readonly elsewhere: string | undefined;
  /** The place in the file being built. Lines count from 1 and columns from 0, as in Babel's own errors. */
  readonly loc: { line: number; column: number } | undefined;

  constructor(refusal: Refusal, file: SourceFile, options?: ErrorOptions) {
    super("", options);
    const node = refusal.node && unwrap(refusal.node);
    const values = {
      code: node ? excerpt(node, (fileOf(node) ?? file).code) : "",
      ...refusal.values,
    };
    const entry: Entry = table[refusal.code];
    const { rule, help } = { ...entry, ...entry.cases?.[refusal.variant ?? ""] };
    this.code = refusal.code;
    this.reason = `typle(${refusal.code}): ${fill(rule, values)}`;
    this.notes = notesOn(refusal.calls, file);
    this.help = `help: ${fill(help, values)}`;
    const own = [node, ...refusal.calls].find((each) => each && !fileOf(each))?.loc?.start;
    this.loc = own && { line: own.line, column: own.column };

    const start = node?.loc?.start;
    const home = (node && fileOf(node)) ?? file;
    const frame = start ? codeFrame(home.code, start.line, start.column) : [];
    const place = node ? placeOf(node, file) : file.name;
    this.elsewhere = home === file ? undefined : [place, ...frame].join("\n");
    this.message = [`${place} ${this.reason}`, ...frame, ...this.notes, this.help].join("\n");
  }
}

/** Runs the engine, and tells a user's mistake from a fault of its own. */
export function asBuildErrors<T>(file: SourceFile, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof Refusal) throw new BuildError(cause, file);
    throw new BuildError(new Refusal("internal", undefined, { cause: String(cause) }), file, {
      cause,
    });
  }
}

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;
const EXCERPT_LENGTH = 40;

/** A recursion repeats its calls, so each is listed once. */
function notesOn(calls: t.Node[], file: SourceFile): string[] {
  const counts = new Map<t.Node, number>();
  for (const call of calls) counts.set(call, (counts.get(call) ?? 0) + 1);
  return [...counts].map(
    ([call, count]) =>
      `note: inlined at ${placeOf(call, file)}${count > 1 ? ` (${count} times)` : ""}`,
  );
}

function placeOf(node: t.Node, file: SourceFile): string {
  const { name } = fileOf(node) ?? file;
  return node.loc ? `${name}:${node.loc.start.line}:${node.loc.start.column + 1}` : name;
}

export function fill(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}

export function excerpt(node: t.Node, code: string): string {
  const text =
    node.type === "Identifier"
      ? node.name
      : code.slice(node.loc?.start.index ?? node.start ?? 0, node.loc?.end.index ?? node.end ?? 0);
  const shown = [...text.split(LINE_BREAK, 1)[0]].slice(0, EXCERPT_LENGTH).join("");
  return shown === text ? text : `${shown}...`;
}

export function codeFrame(code: string, line: number, column: number): string[] {
  const text = code.split(LINE_BREAK)[line - 1] ?? "";
  const gutter = " ".repeat(String(line).length);
  return [`> ${line} | ${text}`, `  ${gutter} | ${text.slice(0, column).replace(/[^\t]/g, " ")}^`];
}
