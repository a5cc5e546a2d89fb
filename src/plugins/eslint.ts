// The rules of `typle.macro/eslint`. They expand the text with the engine's own parser, whichever ESLint uses.
import type { ESLint, Linter, Rule, SourceCode } from "eslint";
import { name, version } from "../../package.json";
import type { PluginOptions } from "../bundlers/types";
import { BuildError } from "../engine/errors";
import type { Remark } from "../engine/remarks";
import { Disk } from "../link/disk";
import { FILES, nameOf } from "../link/files";
import { readPluginOptions } from "./options";
import { MENTION } from "./transform";
import { findRemarks } from "../standalone/explain";
import { Failure } from "../text/failure";
import { ParseError } from "../text/parse";

type Problem = Rule.ReportDescriptor;
type Problems = Record<"errors" | "remarks", Problem[]>;

/** For what has no place in the file. */
const TOP = { line: 1, column: 0 };

export function eslintPlugin(): ESLint.Plugin & { configs: { recommended: Linter.Config } } {
  const recommended: Linter.Config = {
    name: "typle/recommended",
    rules: { "typle/no-build-errors": "error", "typle/no-slow-code": "warn" },
  };
  const plugin = {
    meta: { name, version, namespace: "typle" },
    rules: {
      "no-build-errors": ruleFor("errors", "problem", "Disallow macros that cannot be expanded"),
      "no-slow-code": ruleFor(
        "remarks",
        "suggestion",
        "Disallow leaving to run time what expansion could do",
      ),
    },
    configs: { recommended },
  };
  recommended.plugins = { typle: plugin };
  return plugin;
}

/** The rules share one expansion. It lasts for one run only, as an imported file may change before the next. */
const found = new WeakMap<SourceCode, Problems>();

function ruleFor(
  kind: keyof Problems,
  type: Rule.RuleMetaData["type"],
  description: string,
): Rule.RuleModule {
  return {
    meta: { type, docs: { description }, schema: [] },
    create: (context) => ({
      Program(): void {
        const problems = found.get(context.sourceCode) ?? problemsIn(context);
        found.set(context.sourceCode, problems);
        for (const problem of problems[kind]) context.report(problem);
      },
      "Program:exit": () => void found.delete(context.sourceCode),
    }),
  };
}

function problemsIn({
  filename,
  physicalFilename,
  settings,
  sourceCode,
}: Rule.RuleContext): Problems {
  const { limits, followsImports, selects, excludes } = readPluginOptions(
    settings.typle as PluginOptions,
  );
  if (!MENTION.test(sourceCode.text) || !selects(filename)) return { errors: [], remarks: [] };
  const file = { name: nameOf(filename), code: sourceCode.text };
  const disk = new Disk({ read: (id) => (excludes(id) ? undefined : FILES.read(id)) });
  try {
    const remarks = findRemarks(
      file,
      limits,
      followsImports ? disk.followingOf(physicalFilename) : undefined,
    );
    return { errors: [], remarks: remarks.map(problemOfRemark) };
  } catch (error) {
    return { errors: [problemOfError(error, sourceCode)], remarks: [] };
  }
}

function problemOfRemark({ code, cause, fix, file, loc, ownLoc }: Remark): Problem {
  const elsewhere =
    ownLoc === loc ? [] : [`note: in ${file.name}:${loc.start.line}:${loc.start.column + 1}`];
  return {
    loc: ownLoc ?? TOP,
    message: [`typle(${code}): ${cause}`, ...elsewhere, `help: ${fix}`].join("\n"),
  };
}

function problemOfError(error: unknown, sourceCode: SourceCode): Problem {
  if (error instanceof ParseError) return { loc: error.loc, message: error.reason };
  if (error instanceof Failure) return { loc: TOP, message: error.message };
  if (!(error instanceof BuildError)) throw error;
  const { loc: start = TOP, reason, elsewhere, notes, help } = error;
  const home = elsewhere ? [`note: in ${elsewhere.split("\n")[0]}`] : [];
  // An error has only a start, and an editor underlines a range.
  const token = sourceCode.getTokenByRangeStart(sourceCode.getIndexFromLoc(start));
  return { loc: token?.loc ?? start, message: [reason, ...home, ...notes, help].join("\n") };
}
