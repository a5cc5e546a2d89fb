import type * as t from "@babel/types";
import type { MacroCall } from "../../find/macros";
import { UNKNOWN } from "../../known/value";
import { referenceOf } from "../../syntax/binding";
import { replaceChildren, walk } from "../../syntax/walk";
import { expandChild } from "../descent/children";
import { withLabels } from "../descent/statements";
import {
  endsInJump,
  isBreak,
  jumpsOutOf,
  keepVars,
  leaveBy,
  scoped,
  type Jump,
} from "../emit/jumps";
import { regionOf, type Expansion } from "../expansion";
import { expandCountedLoop } from "./counted";
import { expandForEach } from "./for-each";

export interface Pass {
  write(): t.Statement[];
  /** What runs between this pass and the next, also after a `continue`. */
  after?(): t.Statement[];
}

export function expandLoop(x: Expansion, node: t.Loop, labels: string[]): t.Statement[] {
  let unrolled: t.Statement[] | undefined;
  if (node.type === "ForStatement") unrolled = expandCountedLoop(x, node, labels);
  if (node.type === "ForOfStatement" || node.type === "ForInStatement")
    unrolled = expandForEach(x, node, labels);
  return unrolled ?? keptLoop(x, node, labels);
}

/** A loop that runs at run time. `right` is what a `for...of` or a `for...in` goes over, if that is expanded. */
export function keptLoop(
  x: Expansion,
  node: t.Loop,
  labels: string[],
  right?: t.Expression,
): t.Statement[] {
  const runsOnce = (key: string): boolean => key === "init" || key === "right";
  const start = replaceChildren({ ...node }, (child, key) =>
    runsOnce(key) ? (right ?? expandChild(x, node, child, key)) : child,
  );
  forgetAssigned(x, node);
  const loop = x.counters.repeatedly(() =>
    replaceChildren({ ...start }, (child, key) =>
      runsOnce(key) ? child : expandChild(x, node, child, key),
    ),
  );
  x.critic?.loop(node, loop);
  return withLabels(labels, [loop]);
}

/** Otherwise each loop would find that out by being expanded twice, and so all the loops inside it. */
function forgetAssigned(x: Expansion, loop: t.Loop): void {
  const known = x.counters.known();
  if (known.size === 0) return;
  walk(loop, (node) => {
    const counter = referenceOf(node)?.role === "write" && x.variableOf(node);
    if (counter && known.has(counter)) x.counters.write(counter, UNKNOWN, x.place);
  });
}

/**
 * The passes stand one after another. Jumps become breaks out of labelled blocks:
 *
 *     _loop: { _pass: { ...continue is `break _pass`, and break is `break _loop`... } ... }
 */
export function unroll(
  x: Expansion,
  call: MacroCall,
  node: t.For,
  labels: string[],
  passes: Pass[],
): t.Statement[] {
  if (passes.length === 0) return keepVars(x, [node]);
  const region = regionOf(node.type === "ForStatement" ? [node.body] : [node.left, node.body]);
  const start = x.counters.mark();
  const statements: t.Statement[] = [];
  const breaks: Jump[] = [];
  let passLabel: string | undefined;
  for (const { write, after } of passes) {
    const mark = x.counters.mark();
    const pass = scoped(x.copy(call, region, write));
    const jumps = jumpsOutOf(pass, labels);
    const continues = jumps.filter((jump) => !isBreak(jump));
    const isLast = endsInJump(pass) && continues.length === 0;
    breaks.push(...jumps.filter(isBreak));
    if (isUncertain(continues, pass)) x.counters.forgetSince(mark);
    for (const statement of leaveBy(continues, pass, () => (passLabel ??= x.names.fresh("pass")))) {
      statements.push(statement);
    }
    if (isLast) break;
    statements.push(...(after?.() ?? []));
  }
  if (isUncertain(breaks, statements)) x.counters.forgetSince(start);
  return leaveBy(breaks, statements, () => labels[0] ?? x.names.fresh("loop"));
}

/** Whether one of `jumps` may skip some of `statements`. */
function isUncertain(jumps: Jump[], statements: t.Statement[]): boolean {
  let last = statements.at(-1);
  while (last?.type === "BlockStatement") last = last.body.at(-1);
  return jumps.some((jump) => jump !== last);
}
