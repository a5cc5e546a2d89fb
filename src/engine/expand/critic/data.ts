// Data that is static, or by its syntax could be.
import type * as t from "@babel/types";
import { asCallOf } from "../../find/macros";
import { asTypedArray, frozenArgument } from "../../known/literals";
import { isObject, isTuple, type Known } from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import { isMember, unwrap } from "../../syntax/walk";

/** An array or an object whose contents are known. */
export function isData(value: Known): boolean {
  return isObject(value) || (isTuple(value) && value.elements !== undefined);
}

export function rootOf(code: t.Node): Binding | undefined {
  const node = unwrap(code);
  return bindingOf(node) ?? (isMember(node) ? rootOf(node.object) : undefined);
}

/** The literal that a constant is declared as, if that holds only literals and other such constants. */
export function tableOf(variable: Binding): t.Node | undefined {
  const { kind, definition } = variable.target ?? variable;
  if (kind !== "const" || !definition) return undefined;
  const node = unwrap(frozenArgument(definition) ?? definition);
  const isMade = node.type === "NewExpression" || node.type === "CallExpression";
  const items = isMade ? asTypedArray(node)?.items : node;
  const isTable = items && /^(Array|Object)Expression$/.test(unwrap(items).type);
  return isTable && isLiteralData(items) ? node : undefined;
}

/** Constants may name each other in a circle. */
const LONGEST_CHAIN = 4;

export function isLiteralData(code: t.Node | null, depth: number = 0): boolean {
  const node = code && unwrap(code);
  const all = (parts: (t.Node | null)[]): boolean =>
    parts.length > 0 && parts.every((part) => isLiteralData(part, depth));
  switch (node?.type) {
    case "ArrayExpression":
      return all(node.elements);
    case "ObjectExpression":
      return all(node.properties);
    case "ObjectProperty":
      return all([node.value]);
    case "UnaryExpression":
      return all([node.argument]);
    case "BinaryExpression":
      return all([node.left, node.right]);
    case "CallExpression":
      return asCallOf("typleConst", node) !== undefined;
    case "MemberExpression":
      return !node.computed && all([node.object]);
    case "Identifier": {
      const binding = bindingOf(node);
      const { kind, definition } = binding?.target ?? binding ?? {};
      return (
        kind === "const" && depth < LONGEST_CHAIN && isLiteralData(definition ?? null, depth + 1)
      );
    }
    default:
      return node?.type.endsWith("Literal") === true;
  }
}
