import type * as t from "@babel/types";
import { bindingOf, isStable } from "../../syntax/binding";
import { accessOf } from "../../syntax/produced";
import { isFunctionLiteral, unwrap, writtenKey } from "../../syntax/walk";

export function isPrimitiveLiteral(code: t.Node): boolean {
  const node = unwrap(code);
  if (node.type === "UnaryExpression") {
    return (
      (node.operator === "-" || node.operator === "void") && node.argument.type === "NumericLiteral"
    );
  }
  if (node.type === "Identifier")
    return bindingOf(node)?.kind === "global" && /^(undefined|NaN|Infinity)$/.test(node.name);
  return /^(Numeric|String|Boolean|Null|BigInt)Literal$/.test(node.type);
}

/** Whether `code` has no effect, and no effect could change what it gives. */
export function isInert(code: t.Node): boolean {
  const node = unwrap(code);
  if (node.type === "ArrayExpression") return node.elements.every((item) => !item || isInert(item));
  if (node.type === "ObjectExpression") {
    return node.properties.every(
      (entry) =>
        entry.type !== "SpreadElement" &&
        writtenKey(entry) !== undefined &&
        (entry.type === "ObjectMethod" || isInert(entry.value)),
    );
  }
  // Until `super()` has run, there is no `this`.
  const isVariable = isStable(node) && node.type !== "ThisExpression";
  return (
    isVariable ||
    isPrimitiveLiteral(node) ||
    isFunctionLiteral(node) ||
    node.type === "RegExpLiteral"
  );
}

/** Whether `code` has no effect, though an effect could change what it gives. */
export function isPlainRead(code: t.Node): boolean {
  const binding = bindingOf(code);
  if (binding) return binding.kind !== "global" && !binding.usedEarly;
  return accessOf(code) !== undefined || unwrap(code).type === "ThisExpression";
}
