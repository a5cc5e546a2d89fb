import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type * as t from "@babel/types";
import { checkProject } from "../check/project";
import { describeLengths, type Finding } from "../check/report/findings";
import { partAt, type Part } from "../check/source/sources";
import { endOf, startOf } from "../check/source/tree";
import { codeFrame, type SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import { Failure } from "../text/failure";
import { explain, FAILED, Misuse, PASSED } from "./exit";

export interface CheckOptions {
  /** Without either, only some of the functions that are not checked fail the command. */
  allowUnchecked?: boolean;
  denyUnchecked?: boolean;
  listTrusted?: boolean;
  followImports: boolean;
  limits: Options;
}

const WAY_OUT = "help: that fails the check, unless you pass --allow-unchecked";

/** `typle check` */
export async function check(
  path: string,
  { allowUnchecked, denyUnchecked, listTrusted, followImports, limits }: CheckOptions,
): Promise<number> {
  if (allowUnchecked && denyUnchecked)
    throw new Misuse("--allow-unchecked and --deny-unchecked do not go together");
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
  const unchecked = files.flatMap(({ parts, functions, isReferenced }) =>
    functions
      .toSorted((a, b) => startOf(a.node) - startOf(b.node))
      .flatMap(({ node, name, obstacle }) => {
        if (!obstacle) return [];
        const fails = denyUnchecked || (obstacle.fails && !isReferenced && !allowUnchecked);
        const text = `${placeOf(parts, startOf(node))} \`${name}\` is not checked: ${obstacle.reason}`;
        return { fails, text: fails && !denyUnchecked ? `${text}\n${WAY_OUT}` : text };
      }),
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
  const notes = unchecked.map(({ text }) => text);
  console.log([...errors, ...notes, ...listed, summary.join(", ")].join("\n\n"));
  return errors.length > 0 || unchecked.some(({ fails }) => fails) ? FAILED : PASSED;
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
