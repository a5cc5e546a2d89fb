// Only what expansion itself made static is folded: `1 + 2`, written by hand, stays as it is.
import type * as t from "@babel/types";
import { settle, valueOf } from "../../known/evaluate";
import { isTuple } from "../../known/value";
import { isStable } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { addLeadingComments, commentsOf, inheritComments } from "../../syntax/comments";
import { isDerived, isProduced, produced } from "../../syntax/produced";
import { joinEffects } from "../../syntax/sequence";
import { forEachChild, isMember, literalKey, unwrap } from "../../syntax/walk";
import { literalFor, withAccess } from "../emit/temporaries";
import type { Expansion } from "../expansion";

/** `1 * 4 + 2` becomes `6`, where an operand was an index or came from another macro. */
export function simplify(x: Expansion, node: t.Expression): t.Expression {
  let derived = isLengthOfNamedTuple(x, node);
  forEachChild(node, (child) => (derived ||= isDerived(child)));
  const settled = derived ? settle(x.knowledge, node) : undefined;
  if (settled) {
    const literal = literalFor(x, settled.value, node);
    forEachChild(node, (child) => addLeadingComments(literal, commentsOf(child)));
    return joinEffects(settled.effects, literal);
  }
  if (node.type === "MemberExpression") {
    x.critic?.member(node);
    return noteAccess(x, node);
  }
  return derived && node.type === "TemplateLiteral" ? mergeIntoText(x, node) : node;
}

function isLengthOfNamedTuple(x: Expansion, node: t.Expression): boolean {
  if (node.type !== "MemberExpression" || literalKey(node) !== "length") return false;
  const tuple = x.place.named.length > 0 && x.knowledge.factOf(node.object).value;
  return isTuple(tuple) && tuple.named === true;
}

function noteAccess(x: Expansion, node: t.MemberExpression): t.Expression {
  const key = isStable(node.object) ? literalKey(node) : undefined;
  return key === undefined ? node : withAccess(node, valueOf(x.knowledge, node.object), key);
}

/** `` `row ${1}: ${text}` `` becomes `` `row 1: ${text}` ``, where nothing needs an escape. */
function mergeIntoText(x: Expansion, node: t.TemplateLiteral): t.TemplateLiteral {
  const quasis = [node.quasis[0]];
  const expressions: t.TemplateLiteral["expressions"] = [];
  for (const [i, expression] of node.expressions.entries()) {
    const before = quasis[quasis.length - 1];
    const after = node.quasis[i + 1];
    const settled = isProduced(expression) ? settle(x.knowledge, expression) : undefined;
    const text = settled?.effects.length === 0 ? String(settled.value) : "";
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
  return produced(inheritComments(b.at(b.name(node.value), node), node)) as t.Identifier;
}
