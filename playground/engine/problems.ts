import { BuildError } from "../../src/engine/errors";
import type { Remark } from "../../src/standalone/explain";
import { ParseError } from "../../src/text/parse";

/** Lines count from 1 and columns from 0. */
export interface Position {
  line: number;
  column: number;
}

/** An error, or a remark. */
export interface Problem {
  severity: "error" | "warning";
  code?: string;
  message: string;
  /** The notes and the help, a line each. */
  advice: string[];
  path: string;
  start: Position;
  /** An error has only a start. */
  end?: Position;
}

const TOP: Position = { line: 1, column: 0 };

export function problemOfRemark({ code, cause, fix, file, loc }: Remark): Problem {
  const { start, end } = loc;
  const advice = [`fix: ${fix}`];
  return { severity: "warning", code, message: cause, advice, path: file.name, start, end };
}

export function problemOfError(error: unknown, path: string): Problem {
  const problem: Problem = { severity: "error", message: "", advice: [], path, start: TOP };
  if (error instanceof ParseError) return { ...problem, message: error.reason, start: error.loc };
  if (!(error instanceof BuildError)) return { ...problem, message: (error as Error).message };
  const { code, reason, elsewhere, notes, help, loc = TOP } = error;
  const home = elsewhere ? [`note: this is at ${elsewhere.split("\n")[0]}`] : [];
  const message = reason.replace(`typle(${code}): `, "");
  return { ...problem, code, message, advice: [...home, ...notes, help], start: loc };
}
