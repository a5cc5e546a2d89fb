import type { ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { codeFrame, type SourceFile } from "../engine/errors";
import { isTypeScript } from "../engine/syntax/typescript";
import { Failure, withinStack } from "./failure";
import { loadBabel } from "./peer";

export type Language = "js" | "ts" | "tsx";

export interface Source extends SourceFile {
  /** Where the host knows better than the extension. */
  language?: Language;
}

export class ParseError extends Failure {
  constructor(
    file: SourceFile,
    readonly reason: string,
    readonly loc: { line: number; column: number },
  ) {
    const place = `${file.name}:${loc.line}:${loc.column + 1}`;
    super([`${place} ${reason}`, ...codeFrame(file.code, loc.line, loc.column)].join("\n"));
  }
}

interface BabelError extends Error {
  pos: number;
  loc: { line: number; column: number };
}

const JS: ParserPlugin[] = ["jsx"];
const FLOW: ParserPlugin[] = [["flow", { all: true }], "jsx"];
// `<T>value` is an assertion in one, and an element in the other.
const TS: ParserPlugin[] = ["typescript"];
const TSX: ParserPlugin[] = ["typescript", "jsx"];

/** A host's settings may let a file hold more than its name says, so the likeliest is only first. */
const DIALECTS = {
  js: [JS, FLOW, TSX, TS],
  flow: [FLOW, JS, TSX, TS],
  ts: [TS, TSX],
  tsx: [TSX, TS],
};

/** What bundlers take, and some versions of Babel only when asked. */
const PROPOSALS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "explicitResourceManagement",
  "exportDefaultFrom",
  "importAttributes",
  "sourcePhaseImports",
];

/** Parses JavaScript, TypeScript or Flow. `text` is the code of `file`, perhaps partly blanked. */
export function parse(file: Source, text: string = file.code): t.File {
  let furthest: BabelError | undefined;
  for (const dialect of DIALECTS[dialectOf(file)]) {
    // No one setting takes both `export @a class` and decorated parameters.
    for (const decorators of ["decorators-legacy", "decorators"] as const) {
      try {
        const ast = withinStack(file, () => parseWith(file.name, text, [...dialect, decorators]));
        ast.program.extra = { ...ast.program.extra, typescript: dialect.includes("typescript") };
        return ast;
      } catch (error) {
        if (!isBabelError(error)) throw error;
        if (!furthest || error.pos > furthest.pos) furthest = error;
      }
    }
  }
  const { loc, message } = furthest as BabelError;
  throw new ParseError(file, `syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}`, {
    line: loc.line,
    column: loc.column,
  });
}

export function wasParsedAsTypeScript(program: t.Program): boolean {
  return program.extra?.typescript === true;
}

function dialectOf({ name, code, language }: Source): keyof typeof DIALECTS {
  const said = language ?? (!isTypeScript(name) ? "js" : /x$/i.test(name) ? "tsx" : "ts");
  return said === "js" && /@(no)?flow\b/.test(code) ? "flow" : said;
}

function parseWith(name: string, text: string, plugins: ParserPlugin[]): t.File {
  for (;;) {
    try {
      return loadBabel().parse(text, {
        plugins: [...plugins, ...PROPOSALS],
        sourceType: /\.(m[jt]s|vue|svelte)$/i.test(name) ? "module" : "unambiguous",
        allowNewTargetOutsideFunction: true,
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
      });
    } catch (error) {
      const respelled = isBabelError(error) && withImportAttributes(text, error.pos);
      if (!respelled) throw error;
      text = respelled;
    }
  }
}

/** `assert { type: "json" }`, which Babel 8 has no setting for, becomes `with   { type: "json" }`. */
function withImportAttributes(text: string, position: number): string | undefined {
  const keyword = /(?<=["']\s*)(\s*)assert(?=\s*\{)/y;
  keyword.lastIndex = position;
  const respelled = text.replace(keyword, "$1with  ");
  return respelled === text ? undefined : respelled;
}

function isBabelError(error: unknown): error is BabelError {
  return typeof (error as Partial<BabelError>).pos === "number";
}
