import type * as t from "@babel/types";
import { pinnedTo } from "../syntax/annotations";

/**
 * Writes the annotations that are pinned to `node` as comments again. At the start of a longer chain one
 * would speak of the whole chain, so there its call gets parentheses.
 */
export function withAnnotations(node: t.Node, startsChain: boolean): t.Node {
  const pinned = pinnedTo(node);
  if (pinned.length === 0) return node;
  node.leadingComments = [
    ...(node.leadingComments ?? []),
    ...pinned.map((comment) => ({ ...comment })),
  ];
  return startsChain ? { type: "ParenthesizedExpression", expression: node as t.Expression } : node;
}
