import type { ParserOptions } from "@babel/core";
import type { ParserConfig } from "@swc/core";

export const isTypeScript = (filename: string): boolean => /\.[cm]?tsx?$/.test(filename);
export const hasJsx = (filename: string): boolean => filename.endsWith("x");
export const isCommonJs = (filename: string): boolean => filename.endsWith(".cjs");

export function babelSyntax(filename: string): ParserOptions {
  const plugins: ParserOptions["plugins"] = [];
  if (isTypeScript(filename)) plugins.push("typescript");
  if (hasJsx(filename)) plugins.push("jsx");
  return { plugins, sourceType: isCommonJs(filename) ? "script" : "module" };
}

export function swcSyntax(filename: string): ParserConfig {
  return isTypeScript(filename)
    ? { syntax: "typescript", tsx: hasJsx(filename) }
    : { syntax: "ecmascript", jsx: hasJsx(filename) };
}
