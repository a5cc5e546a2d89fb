import type * as t from "@babel/types";
import { settle } from "../../known/evaluate";
import { applyBinary } from "../../known/operators";
import { isStatic, UNKNOWN, type Known, type Primitive } from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { joinEffects } from "../../syntax/sequence";
import { unwrap } from "../../syntax/walk";
import { literalFor } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { expandExpression } from "./expressions";
import { expandPattern } from "./patterns";

type Change = t.AssignmentExpression | t.UpdateExpression;

export function targetOf(node: Change): t.Node {
  return node.type === "UpdateExpression" ? node.argument : node.left;
}

/** What a variable holds after `node`, given what it held and the value on the right. */
export function valueAfter(node: Change, before: Known, right: Known): Known {
  // `i++` converts a string to a number, as `i -= -1` does.
  if (node.type === "UpdateExpression")
    return applyBinary("-", before, node.operator === "++" ? -1 : 1);
  return node.operator === "=" ? right : applyBinary(node.operator.slice(0, -1), before, right);
}

/** For a counter, `offset += 4` becomes `offset = 12`, and its value is static. */
export function expandAssignment(x: Expansion, node: Change): t.Expression {
  const target = unwrap(targetOf(node));
  const counter = bindingOf(target)?.isCounter ? x.variableOf(target) : undefined;
  const before = counter ? x.counters.read(counter, x.place) : UNKNOWN;
  const copy = x.copyOf(node);
  if (copy.type === "UpdateExpression") {
    const after = valueAfter(copy, before, UNKNOWN);
    if (!counter || !isStatic(after)) return { ...copy, argument: expandPattern(x, copy.argument) };
    return assigned(x, counter, [], after, copy.prefix ? after : Number(before), copy);
  }
  const mayBeSkipped = /^(&&|\|\||\?\?)=$/.test(copy.operator);
  const expandRight = (): t.Expression => expandExpression(x, copy.right);
  const first = target.type === "MemberExpression" ? expandPattern(x, copy.left) : undefined;
  const right = mayBeSkipped ? x.counters.maybe(expandRight) : expandRight();
  const settled = before !== UNKNOWN && settle(x.knowledge, right);
  const after = settled ? valueAfter(copy, before, settled.value) : UNKNOWN;
  if (counter && settled && isStatic(after))
    return assigned(x, counter, settled.effects, after, after, copy);
  return { ...copy, left: first ?? expandPattern(x, copy.left), right };
}

function assigned(
  x: Expansion,
  counter: Binding,
  effects: t.Statement[],
  value: Primitive,
  result: Primitive,
  source: t.Node,
): t.Expression {
  x.counters.write(counter, value, x.place);
  const store = b.allAt(b.store(counter, x.names.literal(value)), source);
  return joinEffects([...effects, store], literalFor(x, result, source));
}
