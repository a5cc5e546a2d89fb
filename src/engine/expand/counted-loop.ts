import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { asCallOf } from "../find/macros";
import type { Assumption } from "../known/evaluate";
import { applyBinary } from "../known/operators";
import { combine, isStatic, LATE, UNKNOWN, type Known } from "../known/value";
import { bindingOf, isStable, type Binding } from "../syntax/binding";
import { unwrap } from "../syntax/walk";
import { checksOf, demandValue } from "./demand";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import type { Unrolling } from "./loops";
import { expandChildren } from "./nodes";
import { expandBody } from "./statements";

type Counters = Map<Binding, Known>;

/** `for (let i = typleConst(0); i < 3; i++)`: runs the head now, to find the passes. */
export function countedLoop(
  x: Expansion,
  node: t.ForStatement,
): Unrolling | t.Statement | undefined {
  const { init, test, update } = node;
  if (init?.type !== "VariableDeclaration") return undefined;
  const call = init.declarations.map((entry) => asCallOf("typleConst", entry.init)).find(Boolean);
  if (!call) return undefined;
  const unsupported = (): Refusal => new Refusal("unsupported-loop", node);
  if (init.kind !== "let" || !test || !update) throw unsupported();

  const assumptions: Assumption[] = [];
  const counters: Counters = new Map();
  const valueOf = (source: t.Expression): Known =>
    x.copy(call, () => {
      learn(x, counters);
      return demandValue(x, expandExpression(x, source), source, assumptions);
    });

  const step = (expression: t.Expression): void => {
    const change = unwrap(expression);
    if (change.type === "SequenceExpression") return change.expressions.forEach(step);
    const isUpdate = change.type === "UpdateExpression";
    if (!isUpdate && change.type !== "AssignmentExpression") throw unsupported();
    const counter = bindingOf(isUpdate ? change.argument : change.left);
    if (!counter || !counters.has(counter)) throw unsupported();
    // `i++` converts a string to a number, as `i -= -1` does.
    const operand = isUpdate ? (change.operator === "++" ? -1 : 1) : valueOf(change.right);
    const operator = isUpdate ? "-" : change.operator.slice(0, -1);
    const operands: Known[] = [counters.get(counter), operand];
    const value = operator ? combine(operands, ([a, b]) => applyBinary(operator, a, b)) : operand;
    if (value === UNKNOWN) throw new Refusal("not-static", change);
    counters.set(counter, value);
  };

  for (const { id, init: start } of init.declarations) {
    const counter = bindingOf(id);
    if (!counter || counter.namesTag || !start) throw unsupported();
    counters.set(counter, valueOf(start));
  }
  const ofStart = assumptions.length;
  const passes: Unrolling["passes"] = [];
  for (; ; step(update)) {
    const continues = [...counters.values()].includes(LATE) ? LATE : valueOf(test);
    if (continues === LATE) return keptLoop(x, node, counters);
    if (!continues) {
      const retested = assumptions.slice(ofStart).filter(isOfReplaceableTuple);
      return { call, effects: checksOf(x, assumptions), passes, rechecks: checksOf(x, retested) };
    }
    const values = new Map(counters);
    passes.push(() => {
      learn(x, values);
      return expandBody(x, node.body);
    });
    x.budget.allowCopies(call, passes.length);
  }
}

function isOfReplaceableTuple({ code }: Assumption): boolean {
  return code.type === "MemberExpression" && !isStable(code.object);
}

function learn(x: Expansion, counters: Counters): void {
  for (const [counter, value] of counters) {
    x.knowledge.learn(counter, { kind: "value", value, inline: isStatic(value), assumed: false });
  }
}

/** The loop depends on the length of a long tuple, so it stays a loop. */
function keptLoop(x: Expansion, node: t.ForStatement, counters: Counters): t.Statement {
  return x.knowledge.inFrame(() => {
    learn(x, new Map([...counters.keys()].map((counter) => [counter, LATE])));
    return expandChildren(x, node);
  });
}
