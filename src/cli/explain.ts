import { resolve } from "node:path";
import { BuildError, codeFrame } from "../engine/errors";
import type { Options } from "../engine/options";
import { Disk } from "../link/disk";
import type { Following } from "../link/link";
import { MENTION } from "../plugins/transform";
import { COMPONENT } from "../standalone/component/blocks";
import {
  explainSource,
  findRemarks,
  type Cost,
  type Explanation,
  type Remark,
} from "../standalone/explain";
import { ParseError } from "../text/parse";
import { explain, FAILED, Misuse, PASSED } from "./exit";
import { findSources } from "./find-sources";
import { readText } from "./read-text";

export interface ExplainOptions {
  json?: boolean;
  followImports: boolean;
  limits: Options;
}

/** Lines and columns count from 1. */
interface Place {
  file: string;
  line: number;
  column: number;
}

interface Report {
  errors: (Partial<Place> & { code?: string; message: string })[];
  remarks: (Remark & { inlinedAt: Place | undefined })[];
  functions: (Place & Omit<Cost, "loc">)[];
}

/** `typle explain`. A remark is no failure, and an error in one file does not hide the others. */
export function explainFiles(names: string[], options: ExplainOptions): number {
  if (names.length === 0) throw new Misuse("explain needs at least one file or folder");
  const report = reportOn(findSources(names), options);
  if (options.json) {
    console.log(JSON.stringify({ ...report, remarks: report.remarks.map(asData) }, null, 2));
  } else {
    const { errors, remarks, functions } = report;
    for (const { message } of errors) console.error(`${message}\n`);
    const count = `${remarks.length || "No"} remark${remarks.length === 1 ? "" : "s"}.`;
    const parts = [...remarks.map(asText), ...(functions.length > 0 ? [tableOf(functions)] : [])];
    if (parts.length > 0 || errors.length === 0) console.log([...parts, count].join("\n\n"));
  }
  return report.errors.length > 0 ? FAILED : PASSED;
}

function reportOn(names: string[], options: ExplainOptions): Report {
  const report: Report = { errors: [], remarks: [], functions: [] };
  const disk = options.followImports ? new Disk() : undefined;
  // Several files may inline one function.
  const seen = new Set<string>();
  const isNew = (key: string): boolean => seen.size < seen.add(key).size;
  for (const file of names.filter((name) => isNew(resolve(name)))) {
    try {
      const { remarks, functions } = explainFile(file, options.limits, disk?.followingOf(file));
      for (const remark of remarks) {
        const { code, loc, ownLoc } = remark;
        const inlinedAt = ownLoc && ownLoc !== loc ? placeOf(file, ownLoc.start) : undefined;
        if (isNew(`${code} ${loc.start.line}:${loc.start.column} ${resolve(remark.file.name)}`))
          report.remarks.push({ ...remark, inlinedAt });
      }
      for (const { loc, ...cost } of functions)
        report.functions.push({ ...placeOf(file, loc.start), ...cost });
    } catch (error) {
      const loc =
        error instanceof BuildError || error instanceof ParseError ? error.loc : undefined;
      const code = error instanceof BuildError ? error.code : undefined;
      report.errors.push({ file, ...(loc && placeOf(file, loc)), code, message: explain(error) });
    }
  }
  return report;
}

function explainFile(
  name: string,
  limits: Options,
  following?: Following,
): Omit<Explanation, "expansion"> {
  const file = { name, code: readText(name).code };
  if (!MENTION.test(file.code)) return { remarks: [], functions: [] };
  if (COMPONENT.test(name)) return { remarks: findRemarks(file, limits, following), functions: [] };
  return explainSource(file, limits, following);
}

function placeOf(file: string, { line, column }: Omit<Place, "file">): Place {
  return { file, line, column: column + 1 };
}

function show({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

function asData({ file, loc, code, cause, fix, inlinedAt }: Report["remarks"][number]): object {
  const { line: endLine, column: endColumn } = placeOf(file.name, loc.end);
  return { ...placeOf(file.name, loc.start), endLine, endColumn, code, cause, fix, inlinedAt };
}

function asText({ file, loc, code, cause, fix, inlinedAt }: Report["remarks"][number]): string {
  return [
    `${show(placeOf(file.name, loc.start))} typle(${code}): ${cause}`,
    ...codeFrame(file.code, loc.start.line, loc.start.column),
    ...(inlinedAt ? [`note: inlined at ${show(inlinedAt)}`] : []),
    `help: ${fix}`,
  ].join("\n");
}

function tableOf(functions: Report["functions"]): string {
  const row = (copies: string | number, bytes: string | number, name: string): string =>
    `${String(copies).padStart(6)}  ${String(bytes).padStart(11)}  ${name}`;
  const rows = functions.map((cost) =>
    row(cost.copies, cost.addedBytes, `${cost.name} (${show(cost)})`),
  );
  return [row("copies", "added bytes", "function"), ...rows].join("\n");
}
