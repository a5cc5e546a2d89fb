import type * as t from "@babel/types";
import { pin } from "../syntax/annotations";
import { bindingOf, isGlobal } from "../syntax/binding";
import * as b from "../syntax/build";
import { isDetachedMethod, isProduced, keptName } from "../syntax/produced";
import { isAnonymous, isField, isMember, unwrap, writtenKey } from "../syntax/walk";

/**
 * Some places give an expression a meaning beyond its value: `t[0]()` has a receiver, and
 * `const f = () => {}` names the function. What expansion put there was only a value, and `(0, t[0])()`
 * keeps it one. A function that had a name where it stood keeps that, as `{ f: () => {} }.f`.
 */
export function asPlainValue(
  code: t.Expression,
  parent: t.Node,
  key: string,
  inFunction: boolean,
): t.Expression {
  // Babel's generator would print `(n as any)++` without its parentheses.
  if (parent.type === "UpdateExpression" && /^TS(As|Satisfies)/.test(code.type)) {
    return { type: "ParenthesizedExpression", expression: code };
  }
  if (isAnonymous(code)) return withItsName(code, nameGivenBy(parent, key), inFunction);
  return gainsMeaning(unwrap(code), parent, key) && isProduced(code) ? asValue(code) : code;
}

/** `{ x }` is no shorthand once something else stands for `x`. */
export function spellOutKey(node: t.ObjectProperty): void {
  if (!node.shorthand || !isProduced(node.value)) return;
  node.shorthand = false;
  // Written out, `__proto__: p` would set the prototype.
  if ((node.key as t.Identifier).name === "__proto__") {
    Object.assign(node, { computed: true, key: b.string("__proto__") });
  }
}

function asValue(code: t.Expression): t.Expression {
  return { type: "SequenceExpression", expressions: [b.number(0), code] };
}

function withItsName(
  code: t.Expression,
  given: string | undefined,
  inFunction: boolean,
): t.Expression {
  const name = keptName(code) ?? (isProduced(code) ? "" : given);
  const isMethod = isDetachedMethod(code);
  if (name === undefined || (name === given && !isMethod)) return code;
  if (name === "" && !isMethod) return asValue(code);
  const holder = b.object([[name, code]]);
  if (isMethod) {
    const { key } = holder.properties[0] as t.ObjectProperty;
    holder.properties = [
      { ...unwrap(code), type: "ObjectMethod", key, computed: false } as t.ObjectMethod,
    ];
  }
  const value = b.property(holder, name);
  // Bundlers take any property for a getter, and would keep the function though nothing uses it.
  return inFunction
    ? value
    : pin(b.call(b.arrow([], value), []), { type: "CommentBlock", value: "#__PURE__" });
}

function gainsMeaning(value: t.Node, parent: t.Node, key: string): boolean {
  if (key === "tag" || (key === "callee" && parent.type !== "NewExpression")) {
    // SWC compiles `imported?.()` to a method call of the module.
    const isImport =
      parent.type === "OptionalCallExpression" && bindingOf(value)?.target !== undefined;
    return isMember(value) || isImport || isGlobal(value, "eval");
  }
  if (parent.type !== "UnaryExpression") return false;
  if (parent.operator === "delete") return isMember(value) || value.type === "Identifier";
  return parent.operator === "typeof" && bindingOf(value)?.kind === "global";
}

/** The name that a function gets as the child `key` of `parent`. Nothing if only the running program knows it. */
function nameGivenBy(parent: t.Node, key: string): string | undefined {
  const nameOf = (target: t.Node): string =>
    unwrap(target).type === "Identifier" ? (unwrap(target) as t.Identifier).name : "";
  switch (parent.type) {
    case "VariableDeclarator":
      return nameOf(parent.id);
    case "AssignmentExpression":
    case "AssignmentPattern":
      return nameOf(parent.left);
    case "ExportDefaultDeclaration":
      return "default";
    case "ObjectProperty":
      return key === "value" ? writtenKey(parent) : "";
    default:
      return key === "value" && isField(parent) ? undefined : "";
  }
}
