import type * as t from "@babel/types";
import { clone, replaceChildren } from "./syntax/walk";

const COUNTER = Symbol("counter");
type Counted = t.Node & { [COUNTER]?: t.Expression };

export function isCoverageName(name: string): boolean {
  return name.startsWith("cov_");
}

/**
 * Istanbul runs before a macro that a preset brings, and turns `const n = 2` into
 * `const n = (cov_1().s[0]++, 2)`. While `expand` runs, each such counter is only a pair of parentheses.
 */
export function withCountersHidden<T>(program: t.Program, expand: () => T): T {
  const hide = (node: t.Node): Counted => {
    replaceChildren(node, hide);
    if (node.type !== "SequenceExpression" || !isCounter(node.expressions[0])) return node;
    const [counter, expression] = node.expressions;
    return { type: "ParenthesizedExpression", expression, [COUNTER]: counter };
  };
  const show = (node: Counted): t.Node => {
    const counter = replaceChildren(node, show)[COUNTER];
    if (!counter || node.type !== "ParenthesizedExpression") return node;
    return { type: "SequenceExpression", expressions: [clone(counter), node.expression] };
  };

  hide(program);
  const result = expand();
  show(program);
  return result;
}

/** Only a plugin makes code without a position. */
function isCounter(node: t.Node): boolean {
  let root: t.Node | undefined =
    node.type === "UpdateExpression" && !node.loc ? node.argument : undefined;
  while (root?.type === "MemberExpression") root = root.object;
  const callee = root?.type === "CallExpression" ? root.callee : undefined;
  return callee?.type === "Identifier" && isCoverageName(callee.name);
}
