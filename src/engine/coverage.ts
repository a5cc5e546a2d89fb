import type * as t from "@babel/types";
import { clone, replaceChildren } from "./syntax/walk";

const COUNTER = Symbol("counter");
type Counted = t.Node & { [COUNTER]?: t.Expression };

export function isCoverageName(name: string): boolean {
  return name.startsWith("cov_");
}

/**
 * Istanbul runs before a macro that a preset brings, and turns `const n = 2` into
 * `const n = (cov_1().s[0]++, 2)`. During expansion, each such counter is only a pair of parentheses.
 */
export function hideCounters(node: t.Node): Counted {
  replaceChildren(node, hideCounters);
  if (node.type !== "SequenceExpression" || !isCounter(node.expressions[0])) return node;
  const [counter, expression] = node.expressions;
  return { type: "ParenthesizedExpression", expression, [COUNTER]: counter };
}

export function showCounters(node: Counted): t.Node {
  const counter = replaceChildren(node, showCounters)[COUNTER];
  if (!counter || node.type !== "ParenthesizedExpression") return node;
  return { type: "SequenceExpression", expressions: [clone(counter), node.expression] };
}

/** Only a plugin makes code without a position. */
function isCounter(node: t.Node): boolean {
  let root: t.Node | undefined =
    node.type === "UpdateExpression" && !node.loc ? node.argument : undefined;
  while (root?.type === "MemberExpression") root = root.object;
  const callee = root?.type === "CallExpression" ? root.callee : undefined;
  return callee?.type === "Identifier" && isCoverageName(callee.name);
}
