// What some code does with a value, which says whether knowing the value would make the code faster.
import type * as t from "@babel/types";
import { asCallOf, asMacroCall } from "../../find/macros";
import { bindingOf, type Binding } from "../../syntax/binding";
import { boundIdentifiers } from "../../syntax/declarations";
import { contains, forEachChild, isFunction, isMember, isWrapper, unwrap } from "../../syntax/walk";
import type { Place } from "../place";

export type Role =
  /** It picks an element of a local array that a macro made. */
  | "element"
  /** It picks any other member. */
  | "key"
  | "macro argument"
  | "inline argument"
  /** It is given to another function of the file. */
  | "argument"
  /** It is computed with, or tested. */
  | "operand"
  | "indexed"
  | "iterated"
  | "member read"
  | "called"
  /** It is stored, printed, returned, or given to code that the build cannot see. */
  | "other";

/** The roles of `variables`, and of the constants made from them, in the source `root`. */
export function rolesOf(variables: Binding[], root: t.Node): Set<Role> {
  const followed = new Set(variables.map(identityOf));
  const isFollowed = (node: t.Node): boolean => {
    const binding = bindingOf(node);
    return binding !== undefined && followed.has(identityOf(binding));
  };
  const roles = new Set<Role>();
  const visit = (node: t.Node, role: Role): void => {
    if (isFollowed(node)) return void roles.add(role);
    forEachChild(node, (child, key) => {
      if (node.type !== "VariableDeclarator" || key !== "id") visit(child, roleOf(node, key, role));
    });
    if (node.type !== "VariableDeclarator" || !node.init || !contains(node.init, isFollowed))
      return;
    if (!contains(node.init, (part) => isFunction(part) || part.type === "CallExpression"))
      for (const variable of variablesOf(node.id)) followed.add(identityOf(variable));
  };
  visit(root, "other");
  return roles;
}

/** The roles of `variable` in the statement being expanded, and in the inline functions that led to `place`. */
export function rolesAt(place: Place, variable: Binding): Set<Role> {
  return new Set(sourcesAt(place).flatMap((root) => [...rememberedRoles(variable, root)]));
}

export function sourcesAt({ statement, calls }: Place): t.Node[] {
  const roots = new Set<t.Node>(statement && [statement]);
  for (let call = calls; call; call = call.outer) roots.add(call.node);
  return [...roots];
}

// Every copy asks again.
const remembered = new WeakMap<t.Node, Map<object, Set<Role>>>();

function rememberedRoles(variable: Binding, root: t.Node): Set<Role> {
  const inRoot = remembered.get(root) ?? new Map<object, Set<Role>>();
  const roles = inRoot.get(identityOf(variable)) ?? rolesOf([variable], root);
  remembered.set(root, inRoot.set(identityOf(variable), roles));
  return roles;
}

export function variablesOf(pattern: t.Node): Binding[] {
  return boundIdentifiers(pattern).flatMap((id) => bindingOf(id) ?? []);
}

/** The same for a variable of the source and for its copies. */
export function identityOf(binding: Binding): object {
  return binding.declaration ?? binding;
}

export function hasAny(roles: Set<Role>, ...wanted: Role[]): boolean {
  return wanted.some((role) => roles.has(role));
}

/** The role of the child at `key`. What an index or such an argument is computed from shares its role. */
function roleOf(parent: t.Node, key: string, outer: Role): Role {
  const inherited = /^(element|key|(macro|inline) argument)$/.test(outer) ? outer : undefined;
  if (isWrapper(parent)) return outer;
  if (parent.type === "ForOfStatement" && key === "right") return "iterated";
  if (isMember(parent)) {
    if (key === "property") return isMacroArray(bindingOf(parent.object)) ? "element" : "key";
    return inherited ?? (parent.computed ? "indexed" : "member read");
  }
  if (parent.type === "CallExpression") {
    if (key === "callee") return "called";
    if (asMacroCall(parent)) return "macro argument";
    if (isInline(parent.callee)) return "inline argument";
    return bindingOf(parent.callee)?.definition ? "argument" : (inherited ?? "other");
  }
  if (parent.type === "BinaryExpression" && [parent.left, parent.right].some(isText))
    return inherited ?? (parent.operator === "+" ? "other" : "operand");
  const isOperator = /^(Binary|Unary|Logical)Expression$/.test(parent.type);
  return isOperator || key === "test" || key === "discriminant"
    ? (inherited ?? "operand")
    : "other";
}

export function isMacroArray(binding: Binding | undefined): boolean {
  const macro = binding?.definition && asMacroCall(unwrap(binding.definition))?.macro;
  return !binding?.topLevel && (macro === "typleFor" || macro === "typleFlatMap");
}

export function isInline(callee: t.Node): boolean {
  const binding = bindingOf(callee);
  return asCallOf("typleInline", (binding?.target ?? binding)?.definition ?? callee) !== undefined;
}

function isText({ type }: t.Node): boolean {
  return type === "StringLiteral" || type === "TemplateLiteral";
}
