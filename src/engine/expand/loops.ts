import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import { clone } from "../syntax/walk";
import { countedLoop } from "./counted-loop";
import { statementsFor } from "./effects";
import type { Expansion } from "./expansion";
import { forOfLoop } from "./for-of-loop";
import { endsInJump, isBreak, jumpsOutOf, keepVars, leaveBy, scoped, type Jump } from "./jumps";
import { expandChildren } from "./nodes";
import { withLabels } from "./statements";

/** A loop whose head has `typleConst`, with a function that writes each of its passes. */
export interface Unrolling {
  call: MacroCall;
  effects: t.Expression[];
  passes: (() => t.Statement[])[];
  /** Checks of what the test of the loop rests on, and a pass could undo. */
  rechecks: t.Expression[];
}

/**
 * The passes stand one after another. Jumps become breaks out of labelled blocks:
 *
 *     _loop: { _pass: { ...continue is `break _pass`, and break is `break _loop`... } ... }
 */
export function expandLoop(
  x: Expansion,
  node: t.ForStatement | t.ForOfStatement,
  labels: string[],
): t.Statement[] {
  const loop = node.type === "ForStatement" ? countedLoop(x, node) : forOfLoop(x, node);
  if (!loop || "type" in loop) return withLabels(labels, [loop ?? expandChildren(x, node)]);

  const statements: t.Statement[] = [];
  const breaks: Jump[] = [];
  let passLabel: string | undefined;
  for (const writePass of loop.passes) {
    const pass = scoped(x.copy(loop.call, writePass));
    const jumps = jumpsOutOf(pass, labels);
    const continues = jumps.filter((jump) => !isBreak(jump));
    const isLast = endsInJump(pass) && continues.length === 0;
    breaks.push(...jumps.filter(isBreak));
    for (const statement of leaveBy(continues, pass, () => (passLabel ??= x.names.fresh("pass")))) {
      statements.push(statement);
    }
    if (isLast) break;
    statements.push(...statementsFor(x, loop.rechecks.map(clone)));
  }
  return [
    ...statementsFor(x, loop.effects),
    ...(loop.passes.length === 0 ? keepVars([node]) : []),
    ...leaveBy(breaks, statements, () => labels[0] ?? x.names.fresh("loop")),
  ];
}
