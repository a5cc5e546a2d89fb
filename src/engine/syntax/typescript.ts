import type * as t from "@babel/types";
import { hasChildKey } from "./walk";

export function rootOfTypeName(node: t.TSTypeReference | t.TSTypeQuery): t.Node {
  let root: t.Node = node.type === "TSTypeQuery" ? node.exprName : node.typeName;
  while (root.type === "TSQualifiedName") root = root.left;
  return root;
}

export function typeParametersOf(node: t.Function | t.Class): t.TSTypeParameter[] {
  const declaration = node.typeParameters;
  return declaration?.type === "TSTypeParameterDeclaration" ? declaration.params : [];
}

/** A string in Babel 7 and an identifier in Babel 8. */
export function typeParameterName(parameter: t.TSTypeParameter): string {
  const name = parameter.name as string | t.Identifier;
  return typeof name === "string" ? name : name.name;
}

/** Babel 8 keeps the members in a node of their own. */
export function enumMembers(node: t.TSEnumDeclaration): t.TSEnumMember[] {
  return node.body?.members ?? node.members;
}

export function annotate<N extends t.Identifier | t.RestElement>(
  node: N,
  type: t.TSType = { type: "TSAnyKeyword" },
): N {
  return { ...node, typeAnnotation: { type: "TSTypeAnnotation", typeAnnotation: type } };
}

export function isTypeScript(filename: string): boolean {
  return /\.[cm]?tsx?$/i.test(filename);
}

export function typeNamed(name: string, args: t.TSType[] = []): t.TSTypeReference {
  const reference: t.TSTypeReference = {
    type: "TSTypeReference",
    typeName: { type: "Identifier", name },
  };
  if (args.length > 0) setTypeArguments(reference, args);
  return reference;
}

/** Babel 8 renamed the field. */
function typeArgumentsKey(): string {
  return hasChildKey("TSTypeReference", "typeParameters") ? "typeParameters" : "typeArguments";
}

export function typeArgumentsOf(node: t.TSTypeReference | t.CallExpression): t.TSType[] {
  return Reflect.get(node, typeArgumentsKey())?.params ?? [];
}

export function setTypeArguments(
  node: t.TSTypeReference | t.CallExpression,
  params: t.TSType[],
): void {
  Reflect.set(node, typeArgumentsKey(), { type: "TSTypeParameterInstantiation", params });
}

export function parenthesized(typeAnnotation: t.TSType): t.TSType {
  const isLoose =
    /^TS(Union|Intersection|Function|Constructor|Conditional)Type$|^TSTypeOperator$/.test(
      typeAnnotation.type,
    );
  return isLoose ? { type: "TSParenthesizedType", typeAnnotation } : typeAnnotation;
}

export function asserted(expression: t.Expression, typeAnnotation: t.TSType): t.TSAsExpression {
  return { type: "TSAsExpression", expression, typeAnnotation };
}
