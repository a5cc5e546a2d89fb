// The engine for callers that are not Babel: the command, the bundler plugins and our own build.
import type * as t from "@babel/types";
import { asBuildErrors, type SourceFile } from "../engine/errors";
import type { Settings } from "../engine/expand/expansion";
import { readOptions, type Options } from "../engine/options";
import { expandProgram } from "../engine/pipeline";
import { isTypeScript } from "../engine/syntax/typescript";
import { parse } from "./parse";
import { print, type Printed } from "./print";

/** The expanded source, with its types, JSX and comments. Nothing if it imports no macro. */
export function expandSource(file: SourceFile, options: Options = {}): Printed | undefined {
  const ast = parse(file);
  return expandTree(ast.program, file, options) ? print(ast, file) : undefined;
}

export function expandTree(
  program: t.Program,
  file: SourceFile,
  options: Options,
  onDispatch?: Settings["onDispatch"],
): boolean {
  const typescript = isTypeScript(file.name);
  return asBuildErrors(file, () =>
    expandProgram(program, { limits: readOptions(options), typescript, onDispatch }),
  );
}
