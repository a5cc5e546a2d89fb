// Compares a tree with its expansion, and finds the statements that have to be printed anew.
import type * as t from "@babel/types";
import { commentsOf } from "../../engine/syntax/comments";
import { hasChildKey } from "../../engine/syntax/walk";
import { editsOfRun, type Edit } from "./run";

type Fields = Record<string, unknown>;
type Child = t.Node | null | undefined;

/** Where one member can be replaced by any number of others, with no thought for precedence. */
const LISTS: Partial<Record<t.Node["type"], string>> = {
  Program: "body",
  BlockStatement: "body",
  StaticBlock: "body",
  TSModuleBlock: "body",
  ClassBody: "body",
  SwitchCase: "consequent",
};

const LAYOUT = new Set(
  "start end loc range extra leadingComments innerComments trailingComments".split(" "),
);

/** The edits, in order, that make `code`, which `before` was parsed from, mean `after`. */
export function editsBetween(before: t.Program, after: t.Program, code: string): Edit[] {
  /** Adds the edits within `old`. False if it differs from `node` outside any list of statements. */
  function compare(old: Child, node: Child, edits: Edit[]): boolean {
    if (old === node) return true;
    if (!old || !node) return !old && !node;
    if (old.type !== node.type) return false;
    return (
      Object.keys(node).every((key) => key in old || compareField(old, node, key, edits)) &&
      Object.keys(old).every((key) => compareField(old, node, key, edits))
    );
  }

  function compareField(old: t.Node, node: t.Node, key: string, edits: Edit[]): boolean {
    if (LAYOUT.has(key)) return true;
    const was = (old as unknown as Fields)[key];
    const is = (node as unknown as Fields)[key];
    if (!Array.isArray(was) && !Array.isArray(is)) {
      return hasChildKey(old.type, key)
        ? compare(was as Child, is as Child, edits)
        : isSameValue(was, is);
    }
    const [olds, nodes] = [was ?? [], is ?? []] as t.Node[][];
    if (LISTS[old.type] === key && olds.length > 0) {
      compareLists(olds, nodes, (old as t.Program).directives?.at(-1), edits);
      return true;
    }
    return olds.length === nodes.length && olds.every((one, i) => compare(one, nodes[i], edits));
  }

  /** A member stays if it came from the same place. What lies between two such is a changed run. */
  function compareLists(olds: t.Node[], nodes: t.Node[], directive: Child, edits: Edit[]): void {
    const indexAt = new Map(olds.map((old, i) => [placeOf(old), i]));
    let from = 0;
    let added: t.Node[] = [];
    const endRun = (to: number, successor?: t.Node): void => {
      if (from === to && added.length === 0) return;
      const previous = olds[from - 1] ?? directive;
      const removed = olds.slice(from, to);
      const heirs = new Set([...added, successor ?? []].flat().flatMap(startsOfLeadingComments));
      const run = { previous, removed, added, next: olds[to], heirs };
      const around = [previous ?? [], removed, olds[to] ?? []].flat().flatMap(commentsAround);
      for (const edit of editsOfRun(run, around, code)) edits.push(edit);
    };
    for (const node of nodes) {
      const i = indexAt.get(placeOf(node)) ?? -1;
      const inner: Edit[] = [];
      if (i >= from && olds[i].end === (node.end ?? olds[i].end) && compare(olds[i], node, inner)) {
        endRun(i, node);
        for (const edit of inner) edits.push(edit);
        [from, added] = [i + 1, []];
      } else {
        added.push(node);
      }
    }
    endRun(olds.length);
  }

  const edits: Edit[] = [];
  compareLists(before.body, after.body, before.directives.at(-1), edits);
  return edits.sort((a, b) => a.start - b.start);
}

/** The engine builds each declaration anew, around the variables of the source. */
function placeOf(node: t.Node): number | null | undefined {
  return node.type === "VariableDeclaration" ? node.declarations[0].id.start : node.start;
}

/** A flag may be absent, null or false. The text of a template is an object. */
function isSameValue(was: unknown, is: unknown): boolean {
  if ((was ?? false) === (is ?? false)) return true;
  return typeof was === "object" && JSON.stringify(was) === JSON.stringify(is);
}

function commentsAround(node: t.Node): t.Comment[] {
  return commentsOf({ ...node, innerComments: null });
}

function startsOfLeadingComments({ leadingComments }: t.Node): (number | undefined)[] {
  return leadingComments?.map(({ start }) => start) ?? [];
}
