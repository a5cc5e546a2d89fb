import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { bindingOf } from "../syntax/binding";
import * as b from "../syntax/build";
import { copyNode } from "../syntax/comments";
import { roleOfChild } from "../syntax/roles";
import {
  clone,
  isClass,
  isField,
  isFunction,
  isTypeSyntax,
  isWrapper,
  replaceChildren,
} from "../syntax/walk";
import { expandDeclaration } from "./constants";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { simplifyKey } from "./folding";
import { expandFunction } from "./functions";
import { expandPattern } from "./patterns";
import { expandStatement, expandStatements } from "./statements";
import { withoutStatement } from "./temporaries";

/** A copy of `node`, of a kind that expansion has no rule for, with its children expanded. */
export function expandChildren<N extends t.Node>(x: Expansion, node: N): N {
  const expand = (): N =>
    replaceChildren(copyNode(node, x.annotations), (child, key) =>
      expandChild(x, node, child, key),
    );
  return isClass(node) ? x.inside(node, expand) : simplifyKey(expand());
}

export function expandChild(x: Expansion, parent: t.Node, node: t.Node, key: string): t.Node {
  const role = roleOfChild(parent, key);
  if (!role || isTypeSyntax(node)) return clone(node);
  if (role !== "read") return expandPattern(x, node);
  if (isField(parent) && key === "value") {
    return x.inside(parent, () =>
      withoutStatement(x, () => expandExpression(x, node as t.Expression)),
    );
  }
  if (isExpression(node)) return expandExpression(x, node);
  if (isFunction(node)) return expandFunction(x, node);
  if (node.type === "VariableDeclaration" && !isSubstatement(key))
    return expandDeclaration(x, node);
  if (node.type === "StaticBlock" || node.type === "TSModuleBlock") {
    return { ...node, body: x.inside(node, () => expandStatements(x, node.body, "block")) };
  }
  if (isStatement(node) && isSubstatement(key)) return b.single(expandStatement(x, node));
  if (bindingOf(node)?.macro) throw new Refusal("macro-as-value", node);
  return expandChildren(x, node);
}

function isExpression(node: t.Node): node is t.Expression {
  const { type } = node;
  if (type.startsWith("JSX")) return type === "JSXElement" || type === "JSXFragment";
  if (type === "Identifier" || type === "MetaProperty" || isWrapper(node)) return true;
  return type.endsWith("Expression") || (type.endsWith("Literal") && type !== "DirectiveLiteral");
}

function isStatement(node: t.Node): node is t.Statement {
  return node.type.endsWith("Statement") || /^(Variable|Function)Declaration$/.test(node.type);
}

function isSubstatement(key: string): boolean {
  return key === "body" || key === "block" || key === "finalizer";
}
