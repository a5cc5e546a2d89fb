import type * as t from "@babel/types";
import { asCallOf } from "../../engine/find/macros";
import { lineageOf, type Copy, type Dispatch } from "../copies/marks";
import { IMPOSSIBLE, UNTYPED } from "../copies/support";
import type { Instrumented } from "../instrument";
import { subjectOf } from "../source/units";
import { holds, says, wasRead } from "./answers";
import type { Verdict } from "./verdict";

/** Why a function does not count as checked. */
export interface Obstacle {
  reason: string;
  /** It has a `typle` statement that needs other types, and nothing says that it is to go unchecked. */
  fails?: boolean;
}

/** The copies that answer for one function. Those of an inline function count for its caller. */
interface Subject {
  copies: Set<Copy>;
  /** For each `typle` statement, its copies. */
  lengths: Map<t.Node, Copy[]>;
}

/** Each function with macros, and why it does not count as checked, where it does not. */
export function obstaclesIn(
  file: Instrumented,
  verdict: Verdict,
): Map<t.Node, Obstacle | undefined> {
  const subjectIn = (copy: Copy, site: t.Node): t.Node =>
    subjectOf(file.tree, lineageOf(copy).findLast(({ call }) => call)?.call ?? site);
  const subjects = new Map<t.Node, Subject>();
  const subjectAt = (copy: Copy, site: t.Node): Subject => {
    const node = subjectIn(copy, site);
    if (!subjects.has(node)) subjects.set(node, { copies: new Set(), lengths: new Map() });
    return subjects.get(node) as Subject;
  };
  for (const copy of file.copies) {
    for (const site of copy.sites) {
      const { copies, lengths } = subjectAt(copy, site);
      copies.add(copy);
      if (asCallOf("typle", site) && !lengths.has(site)) lengths.set(site, []);
    }
    const site = copy.dispatch?.call ?? copy.call;
    if (!site) continue;
    subjectAt(copy, site).copies.add(copy);
    subjectAt(copy, site).lengths.get(site)?.push(copy);
  }
  const obstacleOf = ({ copies, lengths }: Subject): Obstacle | undefined => {
    if (!file.output) return { reason: "it is not in a TypeScript file", fails: lengths.size > 0 };
    const reason = readingObstacle(file, [...copies], verdict);
    if (reason) return { reason };
    const all = [...lengths.values()].flatMap((each) => lengthsObstacle(each, verdict) ?? []);
    return all.find(({ fails }) => fails) ?? all[0];
  };
  return new Map([...subjects].map(([node, subject]) => [node, obstacleOf(subject)]));
}

function readingObstacle(
  file: Instrumented,
  copies: Copy[],
  { answers, breakdown, obstacles }: Verdict,
): string | undefined {
  if (breakdown) return breakdown;
  const obstacle = copies.map((copy) => obstacles.get(copy)).find(Boolean);
  if (obstacle) return obstacle;
  if (copies.every((copy) => wasRead(copy, answers))) return undefined;
  return /@ts-nocheck/.test(file.sources.parts[0].source.code)
    ? "its file has `@ts-nocheck`"
    : "tsc did not check its file";
}

/** Each length that the tuples of one statement can have needs a copy in which they have it. */
function lengthsObstacle(copies: Copy[], { answers }: Verdict): Obstacle | undefined {
  const isImpossible = ({ tuples }: Dispatch): boolean =>
    tuples.some(({ probe }) => says(answers, probe, IMPOSSIBLE));
  const checked = copies.filter((copy) => holds(copy, answers)).map(({ dispatch }) => dispatch);
  const dispatches = copies
    .filter(({ parent }) => holds(parent as Copy, answers))
    .flatMap(({ dispatch }) => dispatch ?? []);
  const ruledOut = dispatches.filter((each) => each.isFallback && isImpossible(each));
  const settled = new Set([...checked, ...ruledOut].map((each) => each?.length));
  const unsized = dispatches
    .filter((each) => !each.isFallback && !settled.has(each.length) && !isImpossible(each))
    .flatMap(({ tuples }) => tuples)
    .filter(({ probe }) => answers.has(probe));
  if (unsized.length === 0)
    return checked.length > 0
      ? undefined
      : { reason: "no length that its tuple can have gets code of its own" };
  const untyped = unsized.find(({ probe }) => says(answers, probe, UNTYPED));
  const { line, column } = ((untyped ?? unsized[0]).node.loc as t.SourceLocation).start;
  const subject = `the type of the tuple at ${line}:${column + 1}`;
  return untyped
    ? { reason: `${subject} is \`any\`` }
    : { reason: `${subject} cannot be given a length`, fails: true };
}
