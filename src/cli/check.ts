import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type * as t from "@babel/types";
import { checkProject } from "../check/project";
import { describeLengths, type Finding } from "../check/report/findings";
import { partAt, type Part } from "../check/source/sources";
import { endOf, startOf } from "../check/source/tree";
import { codeFrame, type SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import { Failure } from "../standalone/failure";
import { explain, FAILED, PASSED } from "./exit";

export interface CheckOptions {
  allowUnchecked?: boolean;
  listTrusted?: boolean;
  followImports: boolean;
  limits: Options;
}

/** `typle check` */
export async function check(
  path: string,
  { allowUnchecked, listTrusted, followImports, limits }: CheckOptions,
): Promise<number> {
  const report = await checkProject(findConfig(path), limits, followImports);
  const files = report.files.toSorted((a, b) =>
    a.parts[0].source.name.localeCompare(b.parts[0].source.name),
  );
  const errors = [
    ...report.refusals.map(explain).sort(),
    ...report.general.map(({ code, message }) => `error TS${code}: ${message}`),
    ...files.flatMap(({ parts, findings }) =>
      findings.toSorted((a, b) => a.offset - b.offset).map((finding) => describe(parts, finding)),
    ),
  ];
  const unchecked = files.flatMap(({ parts, functions }) =>
    functions
      .filter(({ obstacle }) => obstacle)
      .toSorted((a, b) => startOf(a.node) - startOf(b.node))
      .map(
        ({ node, name, obstacle }) =>
          `${placeOf(parts, startOf(node))} \`${name}\` is not checked: ${obstacle}`,
      ),
  );
  // A cast in an inline function may be trusted in the copies of several files.
  const casts = files.flatMap(({ parts, trusted }) =>
    trusted.toSorted((a, b) => startOf(a) - startOf(b)).map((cast) => describeCast(parts, cast)),
  );
  const trusted = [...new Set(casts)];
  const functions = files.flatMap((file) => file.functions).length;
  const summary = [
    `${count(functions - unchecked.length, "function")} checked at each length`,
    `${unchecked.length} not checked`,
    count(errors.length, "error"),
    ...(trusted.length > 0 ? [`${count(trusted.length, "cast")} trusted`] : []),
  ];
  const listed = listTrusted && trusted.length > 0 ? [trusted.join("\n")] : [];
  console.log([...errors, ...unchecked, ...listed, summary.join(", ")].join("\n\n"));
  return errors.length > 0 || (unchecked.length > 0 && !allowUnchecked) ? FAILED : PASSED;
}

/** A configuration that is a link has its paths start where the link is, as it does for tsc. */
function findConfig(path: string): string {
  const config = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(path, "tsconfig.json")
    : path;
  if (!existsSync(config)) throw new Failure(`${config}: no such file; name the project with -p`);
  return resolve(config);
}

function describe(parts: Part[], { code, message, offset, lengths, calls }: Finding): string {
  const { source, line, column } = positionOf(parts, offset);
  const where = lengths.length > 0 ? ` at ${describeLengths(lengths)}` : "";
  return [
    `${placeOf(parts, offset)} error TS${code}${where}: ${message}`,
    ...codeFrame(source.code, line, column),
    ...calls.map((call) => `in the copy for the call at ${placeOf(parts, startOf(call))}`),
  ].join("\n");
}

function describeCast(parts: Part[], cast: t.Node): string {
  const { source, base } = partAt(parts, startOf(cast));
  const isAs = cast.type === "TSAsExpression";
  const text = source.code.slice(
    startOf(isAs ? cast.typeAnnotation : cast) - base,
    endOf(cast) - base,
  );
  return `${placeOf(parts, startOf(cast))} trusted: ${isAs ? "as " : ""}${text.replace(/\s+/g, " ")}`;
}

/** Lines count from 1 and columns from 0. */
function positionOf(
  parts: Part[],
  offset: number,
): { source: SourceFile; line: number; column: number } {
  const { source, base } = partAt(parts, offset);
  const lines = source.code.slice(0, offset - base).split(/\r\n?|[\n\u2028\u2029]/);
  return { source, line: lines.length, column: lines[lines.length - 1].length };
}

function placeOf(parts: Part[], offset: number): string {
  const { source, line, column } = positionOf(parts, offset);
  return `${source.name}:${line}:${column + 1}`;
}

function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
