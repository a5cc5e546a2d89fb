import type * as t from "@babel/types";
import { fileOf, type SourceFile } from "../../engine/syntax/files";
import { isTypeScript } from "../../engine/syntax/typescript";
import { isFunction, walk } from "../../engine/syntax/walk";
import { readUnit } from "../../engine/unit";
import { parse } from "../../text/parse";
import { findDirectives, type Directive } from "./directives";
import { Tree } from "./tree";

/** A file, and the offset at which its text starts among the others. */
export interface Part {
  source: SourceFile;
  base: number;
}

/**
 * The file that is checked, and after it each module whose inline functions it calls. Their texts
 * stand end to end, so that one offset names a place in any of them.
 */
export class Sources {
  text: string = "";
  readonly parts: Part[] = [];
  readonly directives: Directive[] = [];
  private readonly programs: t.Program[] = [];
  private readonly twins = new Map<SourceFile, Map<string, t.Node>>();
  private built: Tree | undefined;

  constructor(source: SourceFile, ast: t.File) {
    this.add(source, ast);
  }

  /** Not before the engine has resolved the scopes. */
  get tree(): Tree {
    this.built ??= new Tree();
    for (const program of this.programs.splice(0)) this.built.add(program);
    return this.built;
  }

  /** The engine reads another module without its types. This is the same node with them, if it has any. */
  twinOf<N extends t.Node>(node: N): N {
    const source = fileOf(node);
    if (!source || !isTypeScript(source.name) || isInstalled(source.name)) return node;
    if (!this.twins.has(source)) this.twins.set(source, this.read(source));
    return (this.twins.get(source)?.get(keyOf(node)) as N | undefined) ?? node;
  }

  private read(source: SourceFile): Map<string, t.Node> {
    const ast = parse(source);
    const base = this.add(source, ast);
    const nodes = new Map<string, t.Node>();
    walk(ast.program, (node) => {
      nodes.set(keyOf(node), node);
      node.start = Number(node.start) + base;
      node.end = Number(node.end) + base;
    });
    readUnit(ast.program, { typescript: true, isImported: true });
    return nodes;
  }

  private add(source: SourceFile, { program, comments }: t.File): number {
    const base = this.text.length;
    this.text += `${source.code}\n`;
    this.parts.push({ source, base });
    this.directives.push(...findDirectives(source.code, comments ?? [], base));
    // The engine gives a program a new body, and leaves the nodes of the old one alone.
    this.programs.push({ ...program });
    return base;
  }
}

export function partAt(parts: Part[], offset: number): Part {
  return parts.findLast(({ base }) => base <= offset) as Part;
}

export function isInstalled(path: string): boolean {
  return /(^|[\\/])node_modules[\\/]/.test(path);
}

/** The engine makes an expression of `export default function`. */
function keyOf(node: t.Node): string {
  const { start, end } = node.loc ?? {};
  const kind = isFunction(node) ? "function" : node.type;
  return [kind, start?.line, start?.column, end?.line, end?.column].join();
}
