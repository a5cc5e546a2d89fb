// Only what expansion itself made static is folded: `1 + 2`, written by hand, stays as it is.
import type * as t from "@babel/types";
import { evaluate } from "../known/evaluate";
import { isStatic, type Primitive } from "../known/value";
import * as b from "../syntax/build";
import { addLeadingComments, commentsOf, inheritComments } from "../syntax/comments";
import { isProduced, produced } from "../syntax/produced";
import { forEachChild, isMember, literalKey, unwrap } from "../syntax/walk";
import type { Expansion } from "./expansion";

export function literalFor(x: Expansion, value: Primitive, source: t.Node): t.Expression {
  return produced(inheritComments(b.at(x.names.literal(value), source), source));
}

/** `1 * 4 + 2` becomes `6`, where an operand was an index or came from another macro. */
export function fold(x: Expansion, node: t.Expression): t.Expression {
  let derived = isLengthOfNamedTuple(x, node);
  forEachChild(node, (child) => (derived ||= isProduced(child)));
  if (!derived) return node;
  const value = evaluate(x.knowledge, node);
  if (!isStatic(value)) return node.type === "TemplateLiteral" ? mergeIntoText(x, node) : node;
  const literal = literalFor(x, value, node);
  forEachChild(node, (child) => addLeadingComments(literal, commentsOf(child)));
  return literal;
}

function isLengthOfNamedTuple(x: Expansion, node: t.Expression): boolean {
  if (node.type !== "MemberExpression" || literalKey(node) !== "length") return false;
  const fact = x.knowledge.inCopy ? x.knowledge.factOf(node.object) : undefined;
  return fact?.kind === "tuple" && fact.named === true;
}

/** `` `row ${1}: ${text}` `` becomes `` `row 1: ${text}` ``, where nothing needs an escape. */
function mergeIntoText(x: Expansion, node: t.TemplateLiteral): t.TemplateLiteral {
  const quasis = [node.quasis[0]];
  const expressions: t.TemplateLiteral["expressions"] = [];
  for (const [i, expression] of node.expressions.entries()) {
    const before = quasis[quasis.length - 1];
    const after = node.quasis[i + 1];
    const value = evaluate(x.knowledge, expression);
    const text = isProduced(expression) && isStatic(value) ? String(value) : "";
    // `\0` must not come to stand before a digit.
    if (/^[\w .-]+$/.test(text) && !before.value.raw.endsWith("\\0")) {
      const raw = before.value.raw + text + after.value.raw;
      const cooked = before.value.cooked + text + after.value.cooked;
      quasis[quasis.length - 1] = { ...before, value: { raw, cooked }, tail: after.tail };
    } else {
      expressions.push(expression);
      quasis.push(after);
    }
  }
  return { ...node, quasis, expressions };
}

/** `a["x"]` becomes `a.x`, and `{ ["x"]: 1 }` becomes `{ x: 1 }`, where expansion made the string. */
export function simplifyKey<N extends t.Node>(node: N): N {
  if (isMember(node)) {
    const name = node.computed ? producedName(node.property) : undefined;
    return name ? { ...node, computed: false, property: name } : node;
  }
  if (node.type !== "ObjectProperty" && node.type !== "ObjectMethod") return node;
  const name = node.computed ? producedName(node.key) : undefined;
  // `{ __proto__: p }` would set the prototype.
  return name && name.name !== "__proto__" ? { ...node, computed: false, key: name } : node;
}

function producedName(key: t.Node): t.Identifier | undefined {
  const node = unwrap(key);
  if (!isProduced(key) || node.type !== "StringLiteral" || !b.isPlainName(node.value))
    return undefined;
  return inheritComments(b.at(b.name(node.value), node), node);
}
