import type * as t from "@babel/types";
import { asMacroCall } from "../engine/find/macros";
import { referenceOf, type Binding } from "../engine/syntax/binding";
import { forEachChild, isMember, isTypeSyntax, isWrapper } from "../engine/syntax/walk";

/** One use of a top-level variable. */
export interface Mention {
  binding: Binding;
  /** The reads of members that start at it, innermost first: `m.sizes` and `m.sizes.u8`. */
  members: readonly t.MemberExpression[];
  /** What is done with the last of those, or with the variable itself. */
  use: "value" | "call" | "new" | "alias" | "write" | "typleConst" | "typleInline";
}

export interface Mentions {
  all: Mention[];
  hasInline: boolean;
}

const NONE: readonly t.MemberExpression[] = [];
const cache = new WeakMap<t.Statement, Mentions>();

export function mentionsIn(statement: t.Statement): Mentions {
  let found = cache.get(statement);
  if (!found) cache.set(statement, (found = search(statement)));
  return found;
}

function search(statement: t.Statement): Mentions {
  const found: Mentions = { all: [], hasInline: false };
  const visit = (node: t.Node, use: Mention["use"], members: Mention["members"]): void => {
    if (isTypeSyntax(node) || node.type === "ExportSpecifier") return;
    const reference = node.type === "Identifier" ? referenceOf(node) : undefined;
    const binding = reference?.role === "declare" ? undefined : reference?.binding;
    if (binding?.topLevel && binding.kind !== "global" && !binding.macro)
      found.all.push({ binding, members, use });
    const macro = node.type === "CallExpression" && asMacroCall(node)?.macro;
    found.hasInline ||= macro === "typleInline";
    forEachChild(node, (child, key) => {
      if (isWrapper(node)) visit(child, use, members);
      else if (isMember(node) && key === "object")
        visit(child, use, node.type === "MemberExpression" ? [node, ...members] : NONE);
      else if (key === "arguments" && (macro === "typleConst" || macro === "typleInline"))
        visit(child, macro, NONE);
      else visit(child, useOf(node, key), NONE);
    });
  };
  visit(statement, "value", NONE);
  return found;
}

function useOf(parent: t.Node, key: string): Mention["use"] {
  if (key === "callee") return parent.type === "NewExpression" ? "new" : "call";
  if (parent.type === "VariableDeclarator" && key === "init") return "alias";
  const deletes = parent.type === "UnaryExpression" && parent.operator === "delete";
  const assigns =
    parent.type === "UpdateExpression" ||
    (parent.type === "AssignmentExpression" && key === "left");
  return deletes || assigns ? "write" : "value";
}
