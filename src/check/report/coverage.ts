import type * as t from "@babel/types";
import { asCallOf } from "../../engine/find/macros";
import { lineageOf, type Copy, type Probe } from "../copies/marks";
import { IMPOSSIBLE } from "../copies/support";
import type { Instrumented } from "../instrument";
import { subjectOf } from "../source/units";
import { holds, wasRead, type Verdict } from "./verdict";

/** The copies that answer for one function. Those of an inline function count for its caller. */
interface Subject {
  copies: Set<Copy>;
  /** For each `typle` statement, its copies. */
  lengths: Map<t.Node, Copy[]>;
}

/** Each function with macros, and why it does not count as checked, where it does not. */
export function obstaclesIn(file: Instrumented, verdict: Verdict): Map<t.Node, string | undefined> {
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
  const obstacleOf = ({ copies, lengths }: Subject): string | undefined =>
    readingObstacle(file, [...copies], verdict) ??
    [...lengths.values()].map((each) => lengthsObstacle(each, verdict)).find(Boolean);
  return new Map([...subjects].map(([node, subject]) => [node, obstacleOf(subject)]));
}

function readingObstacle(
  file: Instrumented,
  copies: Copy[],
  { answers, breakdown, obstacles }: Verdict,
): string | undefined {
  if (!file.output) return "it is not in a TypeScript file";
  if (breakdown) return breakdown;
  const obstacle = copies.map((copy) => obstacles.get(copy)).find(Boolean);
  if (obstacle) return obstacle;
  if (copies.every((copy) => wasRead(copy, answers))) return undefined;
  return /@ts-nocheck/.test(file.sources.parts[0].source.code)
    ? "its file has `@ts-nocheck`"
    : "tsc did not check its file";
}

/** Each length that the tuples of one statement can have needs a copy in which they have it. */
function lengthsObstacle(copies: Copy[], { answers }: Verdict): string | undefined {
  const checked = new Set(
    copies.filter((copy) => holds(copy, answers)).map(({ dispatch }) => dispatch?.length),
  );
  const isImpossible = ({ probe }: { probe: Probe }): boolean =>
    answers.get(probe)?.includes(`type '"${IMPOSSIBLE}"'`) === true;
  const unsized = copies
    .filter(({ parent }) => holds(parent as Copy, answers))
    .flatMap(({ dispatch }) => dispatch ?? [])
    .filter(({ length, tuples }) => !checked.has(length) && !tuples.some(isImpossible))
    .flatMap(({ tuples }) => tuples)
    .find(({ probe }) => answers.has(probe));
  if (!unsized)
    return checked.size > 0 ? undefined : "no length that its tuple can have gets code of its own";
  const { line, column } = (unsized.node.loc as t.SourceLocation).start;
  return `the type of the tuple at ${line}:${column + 1} is \`any\`, or cannot be given a length`;
}
