// Decides where in the text each statement of a changed run goes, so that the comments and blank
// lines between the old statements stay, and each comment stays with its code.
import type * as t from "@babel/types";
import { walk } from "../../engine/syntax/walk";

/** Neighbouring statements that became others. */
export interface Run {
  previous: t.Node | null | undefined;
  removed: t.Node[];
  added: t.Node[];
  next: t.Node | undefined;
  /** Where the comments start that expansion left above an added statement, or above the next. */
  heirs: Set<number | undefined>;
}

export interface Edit {
  start: number;
  end: number;
  nodes: t.Node[];
  /** An insertion takes lines of its own, above or below the code at `start`. */
  side?: "above" | "below";
  /** The statement before has no semicolon, so the new text must not seem to continue it. */
  followsOpenStatement?: boolean;
  /** The comments nearby that the text keeps, and that are therefore not printed. */
  staying?: t.Comment[];
}

type Placed = t.Node & { start: number; end: number; loc: t.SourceLocation };
type PlacedComment = t.Comment & Pick<Placed, "start" | "end" | "loc">;

/** What can continue the statement on the line above. */
export const CONTINUATION = /^(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*(?:[([`+<-]|\/(?![/*]))/;
/** Whether such a comment still holds for the new code is the engine's decision. */
const ANNOTATION = /^[\s*]*[#@]__\w+__[\s*]*$/;

export function editsOfRun(run: Run, around: t.Comment[], code: string): Edit[] {
  const { previous, next } = run as { previous?: Placed; next?: Placed };
  const edits = run.removed.length > 0 ? replacements(run) : [insertion(run)];
  if (previous && code[previous.end - 1] !== ";" && !endsInBlock(previous)) {
    const first = edits.find(({ nodes }) => nodes.length > 0);
    if (first) first.followsOpenStatement = true;
    else if (next && CONTINUATION.test(code.slice(next.start, next.start + 2))) {
      edits.push({ start: next.start, end: next.start, nodes: [{ type: "EmptyStatement" }] });
    }
  }
  edits[0].staying = (around as PlacedComment[]).filter(
    (comment) => !edits.some(({ start, end }) => start <= comment.start && comment.end <= end),
  );
  return edits;
}

/** Such a statement needs no semicolon, unlike one that ends in an object or a function expression. */
function endsInBlock(node: t.Node): boolean {
  if (node.type === "IfStatement") return endsInBlock(node.alternate ?? node.consequent);
  if (/^(For\w*|While|Labeled)Statement$/.test(node.type))
    return endsInBlock((node as t.Loop).body);
  if ("declaration" in node && node.declaration) return endsInBlock(node.declaration);
  return /^((Block|Switch|Try)Statement|(Class|Function)Declaration|Class\w*Method)$/.test(
    node.type,
  );
}

function insertion({ previous, added, next }: Run): Edit {
  if (!previous) return insertionAbove(next as Placed, added, previous);
  const { loc, end, trailingComments } = previous as Placed;
  const beside = trailingComments?.findLast((comment) => comment.loc?.start.line === loc.end.line);
  return { start: beside?.end ?? end, end: beside?.end ?? end, nodes: added, side: "below" };
}

/** Above the comments that touch `old` too, as they speak of it. */
function insertionAbove(old: Placed, nodes: t.Node[], previous: Run["previous"]): Edit {
  let top: Placed | PlacedComment = old;
  for (const comment of ((old.leadingComments ?? []) as PlacedComment[]).toReversed()) {
    if (comment.loc.end.line < top.loc.start.line - 1) break;
    if (comment.loc.start.line === previous?.loc?.end.line) break;
    top = comment;
  }
  return { start: top.start, end: top.start, nodes, side: "above" };
}

function replacements(run: Run): Edit[] {
  const removed = run.removed as Placed[];
  const edits: Edit[] = [];
  for (const [i, nodes] of groupByOrigin(removed, run.added).entries()) {
    const old = removed[i];
    const comments = (old.leadingComments ?? []) as PlacedComment[];
    const last = edits.at(-1);
    // Its code went into the statement above, as that below `typle` does, and its comments with it.
    if (nodes.length === 0 && last?.nodes.length && !run.heirs.has(comments[0]?.start ?? -1)) {
      last.end = old.end;
      continue;
    }
    const owner = nodes.findIndex(({ leadingComments }) =>
      leadingComments?.some(({ start }) => start === comments.at(-1)?.start),
    );
    if (owner > 0 && comments.length > 0) {
      edits.push(insertionAbove(old, nodes.splice(0, owner), removed[i - 1] ?? run.previous));
    }
    const annotation = comments[comments.findLastIndex(({ value }) => !ANNOTATION.test(value)) + 1];
    edits.push({ start: (annotation ?? old).start, end: old.end, nodes });
  }
  return edits;
}

/** For each old statement, the new ones that came of it. One that is all new goes with the next. */
function groupByOrigin(removed: Placed[], added: t.Node[]): t.Node[][] {
  const groups = removed.map((): t.Node[] => []);
  let current = 0;
  let waiting: t.Node[] = [];
  for (const node of added) {
    waiting.push(node);
    const position = firstPosition(node, removed[current].start, (removed.at(-1) as Placed).end);
    if (position === undefined) continue;
    while (removed[current].end <= position) current++;
    groups[current] = groups[current].concat(waiting);
    waiting = [];
  }
  if (waiting.length === added.length) current = removed.length - 1;
  groups[current] = groups[current].concat(waiting);
  return groups;
}

function firstPosition(root: t.Node, from: number, to: number): number | undefined {
  let found: number | undefined;
  walk(root, ({ start }) => {
    if (start != null && from <= start && start < to) found ??= start;
    return found === undefined;
  });
  return found;
}
