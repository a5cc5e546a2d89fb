import type * as t from "@babel/types";
import { notedValue } from "../known/knowledge";
import { isClosure } from "../known/value";
import { isFunction, replaceChildren } from "../syntax/walk";

/**
 * Puts what a function became back into the node that it was, unless it is a copy. A Babel plugin that ran
 * first may have noted the node, as Fast Refresh does for the hooks of a component.
 */
export function reuseFunctionNodes<N extends t.Node>(node: N): N {
  replaceChildren(node, reuseFunctionNodes);
  const closure = isFunction(node) && notedValue(node);
  const isOriginal = isClosure(closure) && !closure.scope.isCopy && closure.node.type === node.type;
  return isOriginal ? Object.assign(closure.node, node) : node;
}
