import type * as t from "@babel/types";
import table from "../errors.json";
import { unwrap } from "./syntax/walk";

export type ErrorCode = keyof typeof table;

/** Thrown inside the engine for a program that cannot be expanded faithfully. */
export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly node: t.Node | undefined,
    readonly values: Record<string, string | number> = {},
  ) {
    super(code);
  }
}

export interface SourceFile {
  /** The path to show in errors. */
  name: string;
  code: string;
}

/** A build error as its reader sees it. */
export class BuildError extends Error {
  // babel-plugin-macros rewrites the message of an error with any other name.
  override readonly name = "MacroError";
  readonly code: ErrorCode;
  /** `typle(code): rule`, for hosts that draw their own frame. */
  readonly reason: string;
  readonly help: string;
  /** Lines count from 1 and columns from 0, as in Babel's own errors. */
  readonly loc: { line: number; column: number } | undefined;

  constructor(refusal: Refusal, file: SourceFile, options?: ErrorOptions) {
    super("", options);
    const node = refusal.node && unwrap(refusal.node);
    const values = { code: node ? excerpt(node, file.code) : "", ...refusal.values };
    const { rule, help } = table[refusal.code];
    this.code = refusal.code;
    this.reason = `typle(${refusal.code}): ${fill(rule, values)}`;
    this.help = `help: ${fill(help, values)}`;
    this.loc = node?.loc ? { line: node.loc.start.line, column: node.loc.start.column } : undefined;

    const place = this.loc ? `${file.name}:${this.loc.line}:${this.loc.column + 1}` : file.name;
    const frame = this.loc ? codeFrame(file.code, this.loc.line, this.loc.column) : [];
    this.message = [`${place} ${this.reason}`, ...frame, this.help].join("\n");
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

function fill(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}

function excerpt(node: t.Node, code: string): string {
  const text = node.type === "Identifier" ? node.name : code.slice(node.start ?? 0, node.end ?? 0);
  const shown = [...text.split(LINE_BREAK, 1)[0]].slice(0, EXCERPT_LENGTH).join("");
  return shown === text ? text : `${shown}...`;
}

export function codeFrame(code: string, line: number, column: number): string[] {
  const text = code.split(LINE_BREAK)[line - 1] ?? "";
  const gutter = " ".repeat(String(line).length);
  return [`> ${line} | ${text}`, `  ${gutter} | ${text.slice(0, column).replace(/[^\t]/g, " ")}^`];
}
