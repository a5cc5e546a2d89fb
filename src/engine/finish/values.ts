import type * as t from "@babel/types";
import { bindingOf, isGlobal } from "../syntax/binding";
import * as b from "../syntax/build";
import { isProduced } from "../syntax/produced";
import { forEachChild, isField, isMember, unwrap } from "../syntax/walk";

/**
 * Some places give an expression a meaning beyond its value: `t[0]()` has a receiver, and
 * `const f = () => {}` names the function. What expansion put there was only a value, and `(0, t[0])()`
 * keeps it one.
 */
export function keepValuesPlain(node: t.Node): void {
  if (node.type === "ObjectProperty" && node.shorthand && isProduced(node.value)) {
    node.shorthand = false;
    // Written out, `__proto__: p` would set the prototype.
    if ((node.key as t.Identifier).name === "__proto__") {
      Object.assign(node, { computed: true, key: b.string("__proto__") });
    }
  }
  forEachChild(node, (child, key) => {
    keepValuesPlain(child);
    // None of these places is in a list.
    if (!isProduced(child) || !gainsMeaning(unwrap(child), node, key)) return;
    Reflect.set(node, key, { type: "SequenceExpression", expressions: [b.number(0), child] });
  });
}

function gainsMeaning(value: t.Node, parent: t.Node, key: string): boolean {
  if (key === "tag" || (key === "callee" && parent.type !== "NewExpression")) {
    return isMember(value) || isGlobal(value, "eval");
  }
  if (parent.type === "UnaryExpression") {
    if (parent.operator === "delete") return isMember(value) || value.type === "Identifier";
    return parent.operator === "typeof" && bindingOf(value)?.kind === "global";
  }
  return isAnonymous(value) && names(parent, key);
}

function isAnonymous(value: t.Node): boolean {
  if (value.type === "FunctionExpression" || value.type === "ClassExpression") return !value.id;
  return value.type === "ArrowFunctionExpression";
}

function names(parent: t.Node, key: string): boolean {
  switch (parent.type) {
    case "VariableDeclarator":
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ExportDefaultDeclaration":
      return true;
    default:
      return key === "value" && (parent.type === "ObjectProperty" || isField(parent));
  }
}
