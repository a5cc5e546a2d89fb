import type * as t from "@babel/types";
import { referenceOf, type Binding } from "./binding";
import { forEachChild, isDeferred, isTypeSyntax, walk } from "./walk";

/** The identifiers that a declaration pattern binds. */
export function boundIdentifiers(pattern: t.Node | null): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ArrayPattern":
      return pattern.elements.flatMap(boundIdentifiers);
    case "ObjectPattern":
      return pattern.properties.flatMap(boundIdentifiers);
    case "ObjectProperty":
      return boundIdentifiers(pattern.value);
    case "AssignmentPattern":
      return boundIdentifiers(pattern.left);
    case "RestElement":
      return boundIdentifiers(pattern.argument);
    case "TSParameterProperty":
      return boundIdentifiers(pattern.parameter);
    default:
      return [];
  }
}

/** The declaration in `export const x = 1`, and any other statement itself. */
export function withoutExport(statement: t.Statement): t.Node {
  const exports =
    statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (exports && statement.declaration) || statement;
}

/** The names that `statement` declares in the block that holds it. */
export function lexicalIdentifiers(statement: t.Statement): t.Identifier[] {
  const node = withoutExport(statement);
  if (isTypeSyntax(node)) return [];
  switch (node.type) {
    case "VariableDeclaration":
      return node.kind === "var" ? [] : node.declarations.flatMap(({ id }) => boundIdentifiers(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "TSImportEqualsDeclaration":
      return node.id?.type === "Identifier" ? [node.id] : [];
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => local);
    default:
      return [];
  }
}

/** Types count, since the output may be parsed as TypeScript again. */
export function declaresNames(statements: t.Statement[]): boolean {
  return statements.some((node) => isTypeSyntax(node) || lexicalIdentifiers(node).length > 0);
}

/** A function's body may declare a function twice, and the last wins. A block may not. */
export function withoutSupersededFunctions(statements: t.Statement[]): t.Statement[] {
  const functions = statements.filter((node) => node.type === "FunctionDeclaration");
  const last = new Map<string | undefined, t.Node>(functions.map((node) => [node.id?.name, node]));
  return statements.filter(
    (node) => node.type !== "FunctionDeclaration" || last.get(node.id?.name) === node,
  );
}

/** The names that `var` declares in `nodes`, for the function around them. */
export function hoistedIdentifiers(nodes: readonly t.Node[]): t.Identifier[] {
  const found: t.Identifier[] = [];
  const visit = (node: t.Node): void => {
    if (node.type.endsWith("Expression") || node.type === "TSModuleBlock") return;
    if (node.type === "VariableDeclaration") {
      if (node.kind !== "var" || node.declare) return;
      for (const { id } of node.declarations) found.push(...boundIdentifiers(id));
    } else {
      forEachChild(node, (child, key) => isDeferred(node, key) || visit(child));
    }
  };
  nodes.forEach(visit);
  return found;
}

/** The first place in `nodes` that names one of `bindings` as a value. */
export function findMention(
  nodes: readonly t.Node[],
  bindings: ReadonlySet<Binding | undefined>,
): t.Node | undefined {
  let found: t.Node | undefined;
  if (bindings.size === 0) return found;
  for (const root of nodes) {
    walk(root, (node) => {
      const reference = referenceOf(node);
      const isUse = reference?.role === "read" || reference?.role === "write";
      if (isUse && bindings.has(reference.binding)) found ??= node;
      return !found;
    });
  }
  return found;
}

/** The first place in `users` that names something that `declarers` declare in their block. */
export function findUseOfDeclarations(
  users: readonly t.Node[],
  declarers: t.Statement[],
): t.Node | undefined {
  const declared = declarers.flatMap(lexicalIdentifiers).map((id) => referenceOf(id)?.binding);
  return findMention(users, new Set(declared));
}

/** The variables of which each copy of `nodes` has its own. A `var` belongs to the function around them. */
export function bindingsDeclaredIn(nodes: readonly t.Node[]): Set<Binding> {
  const declared = new Set<Binding>();
  for (const root of nodes) {
    walk(root, (node) => {
      const reference = referenceOf(node);
      if (reference?.role === "declare" && reference.binding.kind !== "type") {
        declared.add(reference.binding);
      }
    });
  }
  for (const id of hoistedIdentifiers(nodes)) declared.delete(referenceOf(id)?.binding as Binding);
  return declared;
}

/** TypeScript's `this` parameter takes no argument. */
export function valueParameters({ params }: t.Function): t.FunctionParameter[] {
  const all = params as t.FunctionParameter[];
  return all[0]?.type === "Identifier" && all[0].name === "this" ? all.slice(1) : all;
}
