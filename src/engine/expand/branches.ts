import type * as t from "@babel/types";
import { evaluate } from "../known/evaluate";
import { shortCircuits } from "../known/operators";
import { isStatic, type Primitive } from "../known/value";
import * as b from "../syntax/build";
import { addLeadingComments, commentsOf, copyNode, inheritComments } from "../syntax/comments";
import { findUseOfDeclarations } from "../syntax/declarations";
import { isProduced, joinEffects, splitEffects } from "../syntax/produced";
import { announceConstants } from "./constants";
import { statementsFor } from "./effects";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { endsInJump, isBreak, jumpsOutOf, keepVars, leaveBy, scoped } from "./jumps";
import { expandBody, expandStatement, expandStatements } from "./statements";

interface Decision {
  effects: t.Expression[];
  value: Primitive;
}

/** The outcome of an expanded test, if `typleConst` or an index made it static. */
function decide(x: Expansion, test: t.Expression): Decision | undefined {
  if (!isProduced(test)) return undefined;
  const { effects, value: code } = splitEffects(test);
  const value = evaluate(x.knowledge, code);
  return isStatic(value) ? { effects, value } : undefined;
}

export function expandConditional(x: Expansion, source: t.ConditionalExpression): t.Expression {
  const node = copyNode(source, x.annotations);
  const test = expandExpression(x, node.test);
  const decision = decide(x, test);
  if (decision) {
    const branch = expandExpression(x, decision.value ? node.consequent : node.alternate);
    return taken(decision, branch, node, test);
  }
  const consequent = expandExpression(x, node.consequent);
  return { ...node, test, consequent, alternate: expandExpression(x, node.alternate) };
}

export function expandLogical(x: Expansion, source: t.LogicalExpression): t.Expression {
  const node = copyNode(source, x.annotations);
  const left = expandExpression(x, node.left);
  const decision = decide(x, left);
  if (decision && shortCircuits(node.operator, decision.value)) return inheritComments(left, node);
  const right = expandExpression(x, node.right);
  return decision ? taken(decision, right, node, left) : { ...node, left, right };
}

function taken(decision: Decision, branch: t.Expression, node: t.Node, test: t.Node): t.Expression {
  return inheritComments(
    addLeadingComments(joinEffects(decision.effects, branch), commentsOf(test)),
    node,
  );
}

export function expandIf(x: Expansion, node: t.IfStatement): t.Statement[] {
  const test = expandExpression(x, node.test);
  const decision = decide(x, test);
  if (!decision) {
    const consequent = b.single(expandStatement(x, node.consequent));
    const otherwise = node.alternate ? expandStatement(x, node.alternate) : [];
    return [
      { ...node, test, consequent, alternate: otherwise.length ? b.single(otherwise) : null },
    ];
  }
  const branches = [node.consequent, node.alternate];
  const [live, dead] = decision.value ? branches : branches.reverse();
  return [
    ...statementsFor(x, decision.effects),
    ...keepVars(dead ? [dead] : []),
    ...scoped(live ? expandBody(x, live) : []),
  ];
}

export function expandSwitch(x: Expansion, node: t.SwitchStatement): t.Statement[] {
  const discriminant = expandExpression(x, node.discriminant);
  const all = node.cases.flatMap((clause) => clause.consequent);
  announceConstants(x, all);
  const decision = decide(x, discriminant);
  const entry = decision && entryOf(x, node.cases, decision.value);
  if (decision && entry !== undefined) {
    const reached = statementsFrom(node.cases.slice(entry));
    const dead = all.filter((statement) => !reached.has(statement));
    // The cases share one scope, so a dead one may declare what a live one uses.
    if (!findUseOfDeclarations([...reached], dead)) {
      const body = scoped(expandStatements(x, [...reached], "case"));
      const live = leaveBy(jumpsOutOf(body).filter(isBreak), body, () => x.names.fresh("switch"));
      return [...statementsFor(x, decision.effects), ...keepVars(dead), ...live];
    }
  }
  const cases = node.cases.map((clause) => ({
    ...clause,
    test: clause.test && expandExpression(x, clause.test),
    consequent: expandStatements(x, clause.consequent, "case"),
  }));
  return [{ ...node, discriminant, cases }];
}

/** The index of the case at which `value` enters, unless a test on the way is not static. */
function entryOf(x: Expansion, cases: t.SwitchCase[], value: Primitive): number | undefined {
  for (const [i, { test }] of cases.entries()) {
    if (!test) continue;
    const label = evaluate(x.knowledge, expandExpression(x, test));
    if (!isStatic(label)) return undefined;
    if (label === value) return i;
  }
  const fallback = cases.findIndex(({ test }) => !test);
  return fallback === -1 ? cases.length : fallback;
}

/** The statements that run from the first of `cases` on, up to the first jump. */
function statementsFrom(cases: t.SwitchCase[]): Set<t.Statement> {
  const statements = cases.flatMap((clause) => clause.consequent);
  const jump = statements.findIndex((statement) => endsInJump([statement]));
  return new Set(jump === -1 ? statements : statements.slice(0, jump + 1));
}
