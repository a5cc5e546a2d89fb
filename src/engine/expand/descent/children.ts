import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import { bindingOf } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { roleOfChild } from "../../syntax/roles";
import {
  isClass,
  isField,
  isFunction,
  isTypeSyntax,
  isWrapper,
  replaceChildren,
} from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { expandHead } from "./declarations";
import { expandExpression } from "./expressions";
import { expandFunction } from "./functions";
import { expandPattern } from "./patterns";
import { simplifyKey } from "./simplify";
import { expandStatement, expandStatements } from "./statements";

/** A copy of `node`, of a kind that expansion has no rule for, with its children expanded. */
export function expandChildren<N extends t.Node>(x: Expansion, node: N): N {
  const expand = (): N =>
    replaceChildren(x.copyOf(node), (child, key) => expandChild(x, node, child, key));
  if (node.type === "TSEnumDeclaration")
    return x.within({ enclosing: [...x.place.enclosing, node] }, expand);
  if (isClass(node)) return x.place.onTrial ? x.copyOf(node) : x.inside(node, expand);
  // A compiler may run the parts of JSX later, and again.
  return node.type === "JSXElement" || node.type === "JSXFragment"
    ? x.outOfOrder(expand)
    : simplifyKey(expand());
}

export function expandChild(x: Expansion, parent: t.Node, node: t.Node, key: string): t.Node {
  const role = roleOfChild(parent, key);
  if (!role || isTypeSyntax(node)) return x.cloneOf(node);
  if (role !== "read") return expandPattern(x, node);
  if (isField(parent) && key === "value")
    return x.inside(parent, () => expandExpression(x, node as t.Expression));
  if (isExpression(node)) return expandExpression(x, node);
  if (isFunction(node)) return expandFunction(x, node);
  if (node.type === "VariableDeclaration" && !isSubstatement(key)) return expandHead(x, node);
  if (node.type === "StaticBlock" || node.type === "TSModuleBlock") {
    return { ...node, body: x.inside(node, () => expandStatements(x, node.body, "block")) };
  }
  if (isStatement(node) && isSubstatement(key))
    return x.counters.maybe(() => b.single(expandStatement(x, node)));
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
