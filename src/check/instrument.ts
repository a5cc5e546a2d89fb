import type * as t from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import * as b from "../engine/syntax/build";
import { isTypeScript } from "../engine/syntax/typescript";
import { isFunction, walk } from "../engine/syntax/walk";
import {
  combinations,
  findTupleFunctions,
  type TupleFunction,
} from "../specialise/tuple-functions";
import { expandTree } from "../standalone/expand";
import { parse } from "../standalone/parse";
import { print } from "../standalone/print";
import { copyAt } from "./copy";
import { PROBE, SUPPORT_TYPES } from "./support";

/** Lines count from 1 and columns from 0. */
export interface Position {
  line: number;
  column: number;
}

/** A function, or a stray `typle` statement, and what became of it. */
export interface Subject {
  name: string;
  at: Position;
  /** Why it cannot be specialised. */
  obstacle?: string;
}

export interface Origin extends Position {
  copy?: { subject: Subject; lengths: number[]; isProbe: boolean };
}

export interface Instrumented {
  /** The file as it is, with an expanded copy for each length inside each tuple function. */
  code: string;
  subjects: Subject[];
  /** Where in the user's file a position in `code` comes from. Nowhere, for the support at its end. */
  originOf(position: Position): Origin | undefined;
}

interface Copy {
  subject: Subject;
  lengths: number[];
  body: t.BlockStatement;
  node: t.Statement;
}

const COPY = Symbol("copy");
type Marked = t.Statement & { [COPY]?: Copy };

export function instrument(file: SourceFile, limits: Options): Instrumented {
  const { functions, strays } = findTupleFunctions(file, limits);
  const subjects: Subject[] = strays.map(({ call }) => ({
    name: "typle",
    at: startOf(call),
    obstacle: "it stands outside any function",
  }));
  const copies: Copy[] = [];
  for (const fn of functions) {
    const subject: Subject = {
      name: fn.name,
      at: startOf(fn.node),
      obstacle: obstacle(fn, functions, file),
    };
    subjects.push(subject);
    for (const lengths of subject.obstacle ? [] : combinations(fn.dispatches)) {
      const copy = copyAt(fn, lengths);
      if (copy)
        copies.push({
          subject,
          lengths,
          body: fn.node.body as t.BlockStatement,
          node: b.statement(b.unary("void", copy)),
        });
    }
    if (copies.at(-1)?.subject !== subject) subject.obstacle ??= "no length gets code of its own";
  }
  const support = copies.length > 0 ? expandCopies(file, copies, limits) : "";
  return { subjects, ...splice(file, copies, support) };
}

function obstacle(
  { node }: TupleFunction,
  all: TupleFunction[],
  file: SourceFile,
): string | undefined {
  if (!isTypeScript(file.name)) return "it is not in a TypeScript file";
  if (node.type === "ClassMethod" && node.kind === "constructor") return "it is a constructor";
  const holds = (other: TupleFunction): boolean =>
    Number(other.node.start) > Number(node.start) && Number(other.node.end) <= Number(node.end);
  return all.some(holds) ? "a function inside it uses `typle` too" : undefined;
}

/** Expands the copies where they will stand. Gives the functions that expanded code may call. */
function expandCopies(file: SourceFile, copies: Copy[], limits: Options): string {
  const { program } = parse(file);
  walk(program, (node) => {
    if (!isFunction(node) || node.body.type !== "BlockStatement" || node.start === undefined)
      return;
    const own = copies.filter(({ body }) => body.start === node.body.start);
    node.body.body.unshift(...own.map((copy): Marked => ({ ...copy.node, [COPY]: copy })));
  });
  // The file itself has passed the limit already, and the copies double it.
  expandTree(program, file, { ...limits, maxNodes: Number.MAX_SAFE_INTEGER });
  walk(program, (node) => {
    const copy = (node as Marked)[COPY];
    if (copy) copy.node = node as t.Statement;
    return !copy;
  });
  const support = program.body.filter((node) => node.type === "FunctionDeclaration" && !node.loc);
  return (
    print({ ...program, body: support, interpreter: null, directives: [] }, file).code +
    SUPPORT_TYPES
  );
}

/** Splices text rather than printing the file again, which would move lines away from `@ts-ignore`. */
function splice(file: SourceFile, copies: Copy[], support: string): Omit<Instrumented, "subjects"> {
  const lines: { text: string; origin: (column: number) => Origin }[] = [];
  let offset = 0;
  let from: Position = { line: 1, column: 0 };
  const keep = (end: number): void => {
    for (const [i, text] of file.code.slice(offset, end).split("\n").entries()) {
      const { line, column: start } = i === 0 ? from : { line: from.line + i, column: 0 };
      lines.push({ text, origin: (column) => ({ line, column: start + column }) });
    }
    offset = end;
  };
  for (const { subject, lengths, body, node } of copies.toSorted(
    (a, b) => Number(a.body.start) - Number(b.body.start),
  )) {
    keep(Number(body.start) + 1);
    from = { ...startOf(body), column: startOf(body).column + 1 };
    const { code, map } = print(
      { type: "Program", body: [node], directives: [], sourceType: "module" },
      file,
    );
    const trace = new TraceMap(map);
    // What is an error in the generic function need not be one in every copy.
    for (const [i, text] of code
      .replaceAll("@ts-expect-error", "@ts-ignore")
      .split("\n")
      .entries()) {
      const origin = (column: number): Origin => {
        const found = originalPositionFor(trace, { line: i + 1, column });
        const { line, column: at } = found.line === null ? subject.at : found;
        return { line, column: at, copy: { subject, lengths, isProbe: text.includes(PROBE) } };
      };
      lines.push({ text, origin });
    }
  }
  keep(file.code.length);
  return {
    code: `${lines.map(({ text }) => text).join("\n")}\n${support}`,
    originOf: ({ line, column }) => lines[line - 1]?.origin(column),
  };
}

function startOf(node: t.Node): Position {
  const { line, column } = (node.loc as t.SourceLocation).start;
  return { line, column };
}
