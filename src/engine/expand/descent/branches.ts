import type * as t from "@babel/types";
import { settle, type Settled } from "../../known/evaluate";
import { shortCircuits } from "../../known/operators";
import { asTest, type Primitive } from "../../known/value";
import * as b from "../../syntax/build";
import { addLeadingComments, commentsOf, inheritComments } from "../../syntax/comments";
import { findUseOfDeclarations } from "../../syntax/declarations";
import { isDerived, produced } from "../../syntax/produced";
import { joinEffects } from "../../syntax/sequence";
import { endsInJump, isBreak, jumpsOutOf, keepVars, leaveBy, scoped } from "../emit/jumps";
import type { Expansion } from "../expansion";
import { expandExpression } from "./expressions";
import { expandBlock, expandBody, expandStatement, expandStatements } from "./statements";

/** The outcome of an expanded test, if expansion made it static. */
function decide(x: Expansion, test: t.Expression): Settled | undefined {
  return isDerived(test) ? settle(x.knowledge, test, asTest) : undefined;
}

export function expandConditional(x: Expansion, source: t.ConditionalExpression): t.Expression {
  const node = x.copyOf(source);
  const test = expandExpression(x, node.test);
  const decision = decide(x, test);
  if (decision) {
    const branch = expandExpression(x, decision.value ? node.consequent : node.alternate);
    return taken(decision, branch, node, test);
  }
  const [consequent, alternate] = x.counters.oneOf([
    () => expandExpression(x, node.consequent),
    () => expandExpression(x, node.alternate),
  ]);
  return { ...node, test, consequent, alternate };
}

export function expandLogical(x: Expansion, source: t.LogicalExpression): t.Expression {
  const node = x.copyOf(source);
  const left = expandExpression(x, node.left);
  const decision = decide(x, left);
  const expandRight = (): t.Expression => expandExpression(x, node.right);
  if (!decision) return { ...node, left, right: x.counters.maybe(expandRight) };
  if (shortCircuits(node.operator, decision.value)) return inheritComments(produced(left), node);
  return taken(decision, expandRight(), node, left);
}

function taken(
  { effects }: Settled,
  branch: t.Expression,
  node: t.Node,
  test: t.Node,
): t.Expression {
  return inheritComments(addLeadingComments(joinEffects(effects, branch), commentsOf(test)), node);
}

export function expandIf(x: Expansion, node: t.IfStatement): t.Statement[] {
  const test = expandExpression(x, node.test);
  const decision = decide(x, test);
  if (!decision) {
    const [then, otherwise] = x.counters.oneOf([
      () => expandStatement(x, node.consequent),
      () => (node.alternate ? expandStatement(x, node.alternate) : []),
    ]);
    const alternate = otherwise.length > 0 ? b.single(otherwise) : null;
    return [{ ...node, test, consequent: b.single(then), alternate }];
  }
  const branches = [node.consequent, node.alternate];
  const [live, dead] = decision.value ? branches : branches.reverse();
  return [
    ...decision.effects,
    ...keepVars(x, dead ? [dead] : []),
    ...scoped(live ? expandBody(x, live) : []),
  ];
}

export function expandSwitch(x: Expansion, node: t.SwitchStatement): t.Statement[] {
  const discriminant = expandExpression(x, node.discriminant);
  const decision = isDerived(discriminant) ? settle(x.knowledge, discriminant) : undefined;
  const all = node.cases.flatMap((clause) => clause.consequent);
  return expandBlock(x, all, () => {
    const entry = decision && entryOf(x, node.cases, decision.value);
    const reached = entry === undefined ? undefined : statementsFrom(node.cases.slice(entry));
    const dead = all.filter((statement) => !reached?.has(statement));
    // The cases share one scope, so a dead one may declare what a live one uses.
    if (!decision || !reached || findUseOfDeclarations([...reached], dead))
      return [keptSwitch(x, node, discriminant)];
    const mark = x.counters.mark();
    const body = scoped(expandStatements(x, [...reached], "case"));
    const live = leaveBy(jumpsOutOf(body).filter(isBreak), body, () => x.names.fresh("switch"));
    if (live[0]?.type === "LabeledStatement") x.counters.forgetSince(mark);
    return [...decision.effects, ...keepVars(x, dead), ...live];
  });
}

/** Any test may run before any statement. */
function keptSwitch(
  x: Expansion,
  node: t.SwitchStatement,
  discriminant: t.Expression,
): t.Statement {
  const tests = node.cases.map(
    ({ test }) => test && x.counters.maybe(() => expandExpression(x, test)),
  );
  const cases = node.cases.map((clause, i) => {
    const consequent = x.counters.maybe(() => expandStatements(x, clause.consequent, "case"));
    return { ...clause, test: tests[i], consequent };
  });
  return { ...node, discriminant, cases };
}

/** The index of the case at which `value` enters, unless a test on the way is not static. */
function entryOf(x: Expansion, cases: t.SwitchCase[], value: Primitive): number | undefined {
  for (const [i, { test }] of cases.entries()) {
    if (!test) continue;
    const label = x.counters.trying(() => settle(x.knowledge, expandExpression(x, test)));
    if (!label || label.effects.length > 0) return undefined;
    if (label.value === value) return i;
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
