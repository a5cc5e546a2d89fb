import type * as t from "@babel/types";
import { isForCompiler } from "../../find/ordinary";
import { isClosure } from "../../known/value";
import { bindingOf, referenceOf } from "../../syntax/binding";
import { findUseOfDeclarations } from "../../syntax/declarations";
import { contains, isMember, unwrap } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import type { NamedTuple } from "./options";

/**
 * The first statements of `rest`, up to the last call of a hook, if no length matters to them. They are
 * written once, above the `switch`: some forms of Fast Refresh see no hook in a nested block.
 */
export function leadingHooks(
  x: Expansion,
  rest: t.Statement[],
  tuples: NamedTuple[],
): t.Statement[] {
  if (!rest.some((node) => contains(node, isHookCall))) return [];
  const roots = tuples.map(({ code }) => rootOf(code));
  const needsLength = (node: t.Node): boolean => {
    if (node.type === "ThisExpression") return roots.includes(undefined);
    if (!referenceOf(node) || referenceOf(node)?.role === "declare") return false;
    const copy = x.copyOf(node);
    const binding = bindingOf(copy);
    const isAlias = binding && x.place.scope.aliasOf(binding) !== undefined;
    const known = x.file.hasInline && x.knowledge.factOf(copy).value;
    return (
      binding?.macro !== undefined ||
      roots.includes(binding) ||
      isAlias ||
      (isClosure(known) && known.inline)
    );
  };
  let count = 0;
  for (const [i, node] of rest.entries()) {
    const isSimple = node.type === "VariableDeclaration" || node.type === "ExpressionStatement";
    if (!isSimple || findUseOfDeclarations([node], rest.slice(i)) || contains(node, needsLength))
      break;
    if (contains(node, isHookCall)) count = i + 1;
  }
  return rest.slice(0, count);
}

function isHookCall(node: t.Node): boolean {
  return node.type === "CallExpression" && isForCompiler(node);
}

function rootOf(code: t.Node): ReturnType<typeof bindingOf> {
  const node = unwrap(code);
  return isMember(node) ? rootOf(node.object) : bindingOf(node);
}
