import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { codeFrame, type SourceFile } from "../engine/errors";
import { isTypeScript } from "../engine/syntax/typescript";
import { Failure } from "./failure";
import { loadBabel } from "./peer";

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

/** Parses JavaScript or TypeScript, as the extension of the file says. */
export function parse(file: SourceFile): t.File {
  let failure: unknown;
  // No one setting takes both `export @a class` and decorated parameters.
  for (const decorators of ["decorators-legacy", "decorators"] as const) {
    try {
      return parseWith(file, decorators);
    } catch (error) {
      failure ??= error;
    }
  }
  const { loc, message } = failure as Error & Partial<ParseError>;
  if (!loc) throw failure;
  throw new ParseError(file, `syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}`, {
    line: loc.line,
    column: loc.column,
  });
}

function parseWith(
  { name, code }: SourceFile,
  decorators: "decorators" | "decorators-legacy",
): t.File {
  const plugins: ParserOptions["plugins"] = [decorators, "decoratorAutoAccessors"];
  if (isTypeScript(name)) plugins.push("typescript");
  // `<T>value` is an assertion in a .ts file.
  if (!/\.[cm]?ts$/i.test(name)) plugins.push("jsx");
  return loadBabel().parse(code, {
    plugins,
    sourceType: /\.m[jt]s$/i.test(name) ? "module" : "unambiguous",
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
  });
}
