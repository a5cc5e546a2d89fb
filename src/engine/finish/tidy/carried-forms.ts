// The statements and literals that a carried tuple or object passes through. See ./carriers.
import type * as t from "@babel/types";
import { plainEntries, plainItems } from "../../known/literals";
import { bindingOf, type Binding } from "../../syntax/binding";
import { inheritComments } from "../../syntax/comments";
import { isAnonymous, unwrap, writtenKey } from "../../syntax/walk";

/** The keys of a literal, in their order. */
export interface Layout {
  isArray: boolean;
  keys: string[];
}

/** Nothing unless `code` is a literal that only holds values. */
export function layoutOf(code: t.Expression): Layout | undefined {
  const items = plainItems(code);
  if (items && !items.includes(null)) return { isArray: true, keys: items.map((_, i) => `${i}`) };
  const entries = plainEntries(code);
  // A function would take its name from a variable.
  const isValue = (entry: t.ObjectMember): boolean =>
    entry.type === "ObjectProperty" && !isAnonymous(entry.value);
  if (!entries || ![...entries.values()].every(isValue)) return undefined;
  return { isArray: false, keys: [...entries.keys()] };
}

/** The values of a literal that has a layout. */
export function valuesOf(literal: t.Expression): t.Expression[] {
  const node = unwrap(literal);
  if (node.type !== "ObjectExpression") return plainItems(node) as t.Expression[];
  const entries = node.properties as t.ObjectProperty[];
  return entries.map((entry) => inheritComments(entry.value as t.Expression, entry));
}

/** A statement that binds one pattern: `const [a, b] = v`, `v = w` or `let v`. */
export interface Definition {
  /** Absent for an assignment. */
  kind: "const" | "let" | undefined;
  pattern: t.Node;
  value: t.Expression | undefined;
}

export function definitionsIn(node: t.Node): Definition[] {
  if (node.type === "VariableDeclaration") {
    const { kind, declarations } = node;
    if (kind !== "const" && kind !== "let") return [];
    return declarations.map(({ id, init }) => ({ kind, pattern: id, value: init ?? undefined }));
  }
  const code = node.type === "ExpressionStatement" ? unwrap(node.expression) : undefined;
  if (code?.type !== "AssignmentExpression" || code.operator !== "=") return [];
  return [{ kind: undefined, pattern: code.left, value: code.right }];
}

/** A definition that only hands members of the variable `source` to other variables. */
export interface Unpacking {
  source: Binding;
  isArray: boolean;
  targets: [key: string, target: t.Identifier, part: t.Node][];
}

export function asUnpacking({ pattern, value }: Definition): Unpacking | undefined {
  const source = value && bindingOf(value);
  const isArray = pattern.type === "ArrayPattern";
  if (!source || !(isArray || pattern.type === "ObjectPattern")) return undefined;
  const targets: Unpacking["targets"] = [];
  for (const [i, part] of (isArray ? pattern.elements : pattern.properties).entries()) {
    if (!part) continue;
    const [key, target] =
      part.type === "ObjectProperty" ? [writtenKey(part), part.value] : [String(i), part];
    if (key === undefined || target.type !== "Identifier") return undefined;
    targets.push([key, target, part]);
  }
  return targets.length > 0 ? { source, isArray, targets } : undefined;
}
