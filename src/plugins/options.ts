import { isAbsolute, posix, sep } from "node:path";
import { inspect } from "node:util";
import picomatch from "picomatch";
import type { Patterns, PluginOptions } from "../bundlers/types";
import { asBuildErrors, BuildError } from "../engine/errors";
import { readOptions, type Limits } from "../engine/options";

export interface Settings {
  limits: Limits;
  followsImports: boolean;
  /** Whether `include` and `exclude` let a path through. */
  selects(path: string): boolean;
  excludes(path: string): boolean;
}

export function readPluginOptions(options: PluginOptions = {}): Settings {
  const { include, exclude, followImports = true, ...others } = options;
  const limits = readLimits(others);
  if (typeof followImports !== "boolean") {
    throw new TypeError(
      `typle(invalid-config): \`followImports\` takes true or false, not ${inspect(followImports)}`,
    );
  }
  const included = matchersOf("include", include);
  const excluded = matchersOf("exclude", exclude);
  const matches = (matchers: Matcher[], path: string): boolean =>
    matchers.some((matcher) => matcher(withSlashes(path)));
  return {
    limits,
    followsImports: followImports,
    selects: (path) =>
      (included.length === 0 || matches(included, path)) && !matches(excluded, path),
    excludes: (path) => matches(excluded, path),
  };
}

function readLimits(options: object): Limits {
  try {
    return asBuildErrors({ name: "typle.macro", code: "" }, () => readOptions(options));
  } catch (error) {
    if (error instanceof BuildError) {
      error.message += "; a bundler plugin also takes include, exclude and followImports";
    }
    throw error;
  }
}

type Matcher = (path: string) => boolean;

function matchersOf(option: string, patterns: Patterns | undefined): Matcher[] {
  return [patterns ?? []].flat().map((pattern: unknown): Matcher => {
    // Unlike `test`, `search` keeps no state in a pattern with the `g` flag.
    if (pattern instanceof RegExp) return (path) => path.search(pattern) >= 0;
    if (typeof pattern === "string" && pattern) return picomatch(anchored(pattern), { dot: true });
    throw new TypeError(
      `typle(invalid-config): \`${option}\` takes globs and regular expressions, not ${inspect(pattern)}`,
    );
  });
}

function anchored(glob: string): string {
  if (glob.startsWith("**") || isAbsolute(glob)) return withSlashes(glob);
  const folder = withSlashes(process.cwd()).replace(/[!()*+?@[\]{|}]/g, "\\$&");
  return posix.join(folder, withSlashes(glob));
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}
