import type { SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import { isTypeScript } from "../engine/syntax/typescript";
import { runSync } from "../link/host";
import type { Following } from "../link/link";
import { expandLinkedTree } from "../standalone/expand";
import { parse } from "../text/parse";
import { marked, Output, type Code } from "./copies/code";
import { importsFor } from "./copies/modules";
import { suffixed, type File } from "./copies/place";
import { writeUnit, type Insertion } from "./copies/unit";
import { directiveOver, withoutDirectives, type Directive } from "./source/directives";
import { Sources } from "./source/sources";
import { Trace } from "./source/trace";
import { sitesIn, unitOf } from "./source/units";

/** A file with macros, and the text that the compiler reads in its place. */
export interface Instrumented extends File {
  /** The source as it is, with the copies put in. Absent from a JavaScript file, which has no types. */
  output?: Output;
  /** The directives whose lines the copies have cut in two. */
  split: Directive[];
}

/** Nothing where the engine makes no copy. `support` is the path of the declarations that copies use. */
export function instrument(
  source: SourceFile,
  limits: Options,
  following: Following | undefined,
  support: string,
): Instrumented | undefined {
  const ast = parse(source);
  const sources = new Sources(source, ast);
  const observer = new Trace(sources);
  const onDispatch = observer.dispatch.bind(observer);
  const hooks = { observer, onDispatch, isOnlyObserved: true };
  runSync(expandLinkedTree(ast.program, source, limits, hooks, following));
  const { tree, directives } = sources;
  const units = new Set(sitesIn(observer.root, sources).map((site) => unitOf(tree, site)));
  if (units.size === 0) return undefined;

  let names = 0;
  const file: File = {
    text: withoutDirectives(sources.text),
    tree,
    sources,
    copies: [],
    elements: new Set(["_TypleElement"]),
    borrowed: new Map(),
    fresh: (stem) => suffixed(stem, `_${names++}`),
  };
  const insertions = [...units].flatMap((unit) => writeUnit(file, observer.root, unit));
  const split = insertions.flatMap(({ offset }) => directiveOver(directives, offset) ?? []);
  if (!isTypeScript(source.name)) return { ...file, split, borrowed: new Map() };
  const offset = /^#!.*\r?\n/.exec(source.code)?.[0].length ?? 0;
  const reference = { offset, code: `/// <reference path="${support}" />\n` };
  const imports = marked({ kind: "scaffold" }, importsFor(file));
  const output = new Output([splice(source.code, [reference, ...insertions], directives), imports]);
  return { ...file, split, output };
}

/** The source keeps its text and its directives, so the errors in it are those of plain tsc. */
function splice(text: string, insertions: Insertion[], directives: Directive[]): Code {
  const parts: Code[] = [];
  let origin = 0;
  for (const { offset, code } of insertions.toSorted((a, b) => a.offset - b.offset)) {
    const resumed = directiveOver(directives, offset) ? "\n// @ts-ignore\n" : "";
    parts.push({ text: text.slice(origin, offset), origin }, code, resumed);
    origin = offset;
  }
  return [...parts, { text: text.slice(origin), origin }];
}
