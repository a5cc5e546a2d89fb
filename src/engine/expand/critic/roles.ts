// What some code does with a value, which says whether knowing the value would make the code faster.
import type * as t from "@babel/types";
import { asCallOf, asMacroCall, takesCallback } from "../../find/macros";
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

/** The roles in which a value decides what code reads, or what its macros and inline calls become. */
export const PICKING: Role[] = ["element", "key", "macro argument", "inline argument"];

/** The roles of `variables` in the source `root`. A variable picks what the values computed from it pick. */
export function rolesOf(variables: Binding[], root: t.Node): Set<Role> {
  const own = new Set(variables.map(identityOf));
  const followed = new Set(own);
  const isIn = (set: Set<object>, node: t.Node): boolean => {
    const binding = bindingOf(node);
    return binding !== undefined && set.has(identityOf(binding));
  };
  const isFollowed = (node: t.Node): boolean => isIn(followed, node);
  const roles = new Set<Role>();
  const visit = (node: t.Node, role: Role): void => {
    if (isIn(PICKING.includes(role) ? followed : own, node)) return void roles.add(role);
    const [pattern, value] = handOverIn(node) ?? [];
    if (pattern && value && contains(value, isFollowed) && isFormula(value))
      for (const variable of variablesOf(pattern)) followed.add(identityOf(variable));
    forEachChild(node, (child, key) => {
      if (node.type !== "VariableDeclarator" || key !== "id") visit(child, roleOf(node, key, role));
    });
  };
  visit(root, "other");
  return roles;
}

/** The variables that `node` gives a value, or each element of one, and that value. */
function handOverIn(node: t.Node): [pattern?: t.Node, value?: t.Node | null] | undefined {
  if (node.type === "VariableDeclarator") return [node.id, node.init];
  if (node.type === "ForOfStatement" && node.left.type === "VariableDeclaration")
    return [node.left.declarations[0].id, node.right];
  const call = asMacroCall(node);
  const callback = call && takesCallback(call) && call.node.arguments.at(-1);
  if (!callback || !isFunction(callback)) return undefined;
  return [callback.params[call.macro === "typleFold" ? 1 : 0], call.node.arguments[0]];
}

/** Whether `node` calls nothing but macros, so that it is as well known as the variables in it. */
function isFormula(node: t.Node): boolean {
  const isOpaque = (part: t.Node): boolean => part.type === "CallExpression" && !asMacroCall(part);
  return !isFunction(unwrap(node)) && !contains(node, isOpaque);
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
  const inherited = PICKING.includes(outer) ? outer : undefined;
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
