import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import type * as t from "@babel/types";
import type { Options } from "../engine/options";
import { Disk } from "../link/disk";
import type { Diagnostic, Span } from "./compiler/compiler";
import { configsFrom } from "./compiler/configs";
import { loadCompiler } from "./compiler/load";
import { SUPPORT } from "./copies/support";
import type { Instrumented } from "./instrument";
import { Overlay } from "./overlay";
import { obstaclesIn, type Obstacle } from "./report/coverage";
import { collectFindings, type Finding } from "./report/findings";
import { judge } from "./report/verdict";
import type { Part } from "./source/sources";
import { subjectName } from "./source/units";

export interface FileReport {
  /** The file, and then the modules whose functions it has copies of. The offsets run on through them. */
  parts: Part[];
  findings: Finding[];
  functions: { node: t.Node; name: string; obstacle?: Obstacle }[];
  /** It belongs to a project that the one being checked references. */
  isReferenced?: boolean;
  trusted: t.Node[];
}

export interface Report {
  /** What was thrown for each file that cannot be expanded. */
  refusals: unknown[];
  /** The errors that lie in no file. */
  general: Diagnostic[];
  files: FileReport[];
}

type Placed = Diagnostic & { span: Span };

/** Checks the project `config` and those that it references, with the copies of each macro put in. */
export async function checkProject(
  config: string,
  limits: Options,
  followImports: boolean,
): Promise<Report> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typle-check-")));
  try {
    const support = join(folder, "support.d.ts");
    writeFileSync(support, SUPPORT);
    return await checkWith(
      config,
      new Overlay(limits, followImports ? new Disk() : undefined, support),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function checkWith(config: string, overlay: Overlay): Promise<Report> {
  const compiler = loadCompiler(config, overlay);
  let diagnostics = await compiler.check(config);
  overlay.seen.clear();
  for (const each of configsFrom(config).slice(1))
    diagnostics = diagnostics.concat(await compiler.check(each));
  const general = new Map<string, Diagnostic>();
  const byFile = new Map<string, Placed[]>([...overlay.files.keys()].map((path) => [path, []]));
  for (const diagnostic of diagnostics) {
    const { span, message } = diagnostic;
    if (!span) general.set(message, diagnostic);
    if (!span || overlay.isOwn(span)) continue;
    const path = overlay.files.has(span.path) ? span.path : realpathSync(span.path);
    if (!byFile.get(path)?.push({ ...diagnostic, span }))
      byFile.set(path, [{ ...diagnostic, span }]);
  }
  const files = [...byFile].flatMap(([path, found]) => {
    const file = overlay.files.get(path);
    if (file) return { ...reportOn(file, found), isReferenced: overlay.seen.has(path) };
    return found.length > 0 ? plainReport(path, found) : [];
  });
  return { refusals: overlay.refusals, general: [...general.values()], files };
}

function reportOn(file: Instrumented, diagnostics: Placed[]): FileReport {
  const verdict = judge(file, diagnostics);
  const functions = [...obstaclesIn(file, verdict)].map(([node, obstacle]) => ({
    node,
    name: subjectName(file.tree, node),
    obstacle,
  }));
  return {
    parts: file.sources.parts,
    findings: collectFindings(verdict.faults),
    functions,
    trusted: verdict.trusted,
  };
}

function plainReport(path: string, diagnostics: Placed[]): FileReport {
  const faults = diagnostics.map(({ code, message, span }) => ({
    code,
    message,
    offset: span.start,
  }));
  const source = { name: relative("", path), code: diagnostics[0].span.text };
  return {
    parts: [{ source, base: 0 }],
    findings: collectFindings(faults),
    functions: [],
    trusted: [],
  };
}
