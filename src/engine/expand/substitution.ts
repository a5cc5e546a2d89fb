import type * as t from "@babel/types";
import { referenceOf, type Binding } from "../syntax/binding";
import { inheritComments } from "../syntax/comments";
import { produced } from "../syntax/produced";
import { clone, isTypeSyntax, replaceChildren, walk } from "../syntax/walk";
import type { Argument } from "./arguments";
import type { Use } from "./uses";

/** Whether `argument` gives the same value and effects when it is written where `use` is. */
export function canMove(argument: Argument, use: Use | undefined): boolean {
  if (use?.needsVariable) return false;
  switch (argument.kind) {
    case "stable":
      return true;
    case "read":
      return !use?.afterEffect;
    case "once":
      return use?.count === 1 && use.leads;
  }
}

/**
 * Writes each argument in the place of its parameter. No name can be captured, because the places
 * are outside any closure, where an expression declares nothing.
 */
export function substitute(
  expression: t.Expression,
  parameters: ReadonlyMap<Binding, Argument>,
): t.Expression {
  const replace = (node: t.Node): t.Node => {
    const binding = referenceOf(node)?.binding;
    const argument = binding && parameters.get(binding);
    if (!argument) return isTypeSyntax(node) ? node : replaceChildren(node, replace);
    const code = argument.kind === "once" ? argument.code : clone(argument.code);
    if (argument.kind !== "once") walk(code, (part) => void (part.loc = node.loc));
    return inheritComments(produced(code), node);
  };
  return parameters.size === 0 ? expression : (replace(expression) as t.Expression);
}
