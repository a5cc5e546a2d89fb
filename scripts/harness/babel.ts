import { transformSync, type TransformOptions } from "@babel/core";
import { babelSyntax } from "./dialect";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the built plugin, which may not exist when this is type-checked
const plugin: object = require("typle.macro/babel");

export function runBabel(source: string, filename: string, options: TransformOptions): string {
  const base = { filename, babelrc: false, configFile: false, browserslistConfigFile: false };
  const result = transformSync(source, {
    ...base,
    compact: false,
    parserOpts: babelSyntax(filename),
    ...options,
  });
  return result?.code ?? "";
}

/** The expanded source, with its types and JSX. */
export function expandWithBabel(source: string, filename: string, options: object = {}): string {
  return runBabel(source, filename, { plugins: [[plugin, options]] });
}
