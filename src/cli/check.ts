import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { collectFindings, describeLengths, type Finding } from "../check/findings";
import { instrument, type Instrumented, type Position } from "../check/instrument";
import { Mirror } from "../check/mirror";
import { Tsc, type Diagnostic, type Project } from "../check/tsc";
import { codeFrame } from "../engine/errors";
import type { Options } from "../engine/options";
import { Failure } from "../standalone/failure";
import { explain, FAILED, PASSED } from "./exit";
import { readSource } from "./read-source";

export interface CheckOptions {
  allowUnchecked?: boolean;
  limits: Options;
}

/** `typle check` */
export function check(path: string, { allowUnchecked, limits }: CheckOptions): number {
  const config = findConfig(path);
  const tsc = new Tsc(config);
  const project = tsc.project();
  const files = new Map<string, Instrumented>();
  const errors: string[] = [];
  for (const file of project.files.filter(mentionsPackage)) {
    try {
      files.set(file, instrument(readSource(relative("", file)), limits));
    } catch (error) {
      errors.push(explain(error));
    }
  }
  errors.push(...collectFindings(compile(tsc, config, project, files), files).map(describe));

  const subjects = [...files].flatMap(([file, { subjects }]) =>
    subjects.map((subject) => ({ file, ...subject })),
  );
  const unchecked = subjects.filter(({ obstacle }) => obstacle);
  const notes = unchecked.map(
    ({ file, at, name, obstacle }) =>
      `${placeOf(file, at)} \`${name}\` is not checked: ${obstacle}`,
  );
  const summary = `${count(subjects.length - unchecked.length, "function")} checked at each length, ${unchecked.length} not checked, ${count(errors.length, "error")}`;
  console.log([...errors, ...notes, summary].join("\n\n"));
  return errors.length > 0 || (unchecked.length > 0 && !allowUnchecked) ? FAILED : PASSED;
}

function findConfig(path: string): string {
  const config = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(path, "tsconfig.json")
    : path;
  if (!existsSync(config)) throw new Failure(`${config}: no such file; name the project with -p`);
  return realpathSync(config);
}

/** Without the zero bytes of UTF-16. */
function mentionsPackage(file: string): boolean {
  return /["']typle\.macro["']/.test(readFileSync(file, "latin1").replaceAll("\0", ""));
}

function compile(
  tsc: Tsc,
  config: string,
  project: Project,
  files: Map<string, Instrumented>,
): Diagnostic[] {
  const mirror = new Mirror(config);
  try {
    mirror.write(new Map([...files].map(([file, { code }]) => [file, code])));
    return tsc
      .check(mirror.inside(config), project, mirror.folder)
      .map(({ code, message, place }) => ({
        code,
        message: mirror.hide(message),
        place: place && { ...place, path: mirror.outside(place.path) },
      }));
  } finally {
    mirror.remove();
  }
}

function describe({ code, message, place, lengths }: Finding): string {
  const text = `error ${code}${lengths.length > 0 ? ` at ${describeLengths(lengths)}` : ""}: ${message}`;
  if (!place) return text;
  const frame = codeFrame(readSource(place.path).code, place.line, place.column);
  return [`${placeOf(place.path, place)} ${text}`, ...frame].join("\n");
}

function placeOf(file: string, { line, column }: Position): string {
  return `${relative("", file)}:${line}:${column + 1}`;
}

function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
