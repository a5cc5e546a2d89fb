// Reading and building the syntax of types.
import type * as t from "@babel/types";
import * as b from "../engine/syntax/build";
import { typeArgumentsOf } from "../engine/syntax/typescript";
import { hasChildKey } from "../engine/syntax/walk";

export function bare(type: t.TSType): t.TSType {
  return type.type === "TSParenthesizedType" ? bare(type.typeAnnotation) : type;
}

/** The `T` of `keyof T` or `readonly T`. */
export function operandOf(operator: "keyof" | "readonly", type: t.TSType): t.TSType | undefined {
  const node = bare(type);
  return node.type === "TSTypeOperator" && node.operator === operator
    ? bare(node.typeAnnotation)
    : undefined;
}

export function withoutReadonly(type: t.TSType): t.TSType {
  return operandOf("readonly", type) ?? bare(type);
}

export function readonly(typeAnnotation: t.TSType): t.TSType {
  return { type: "TSTypeOperator", operator: "readonly", typeAnnotation };
}

export function nameOfType(type: t.Node): string | undefined {
  return type.type === "TSTypeReference" && type.typeName.type === "Identifier"
    ? type.typeName.name
    : undefined;
}

export function tupleOf(elementTypes: t.TSTupleType["elementTypes"]): t.TSTupleType {
  return { type: "TSTupleType", elementTypes };
}

export function literalType(value: string | number): t.TSLiteralType {
  return {
    type: "TSLiteralType",
    literal: typeof value === "string" ? b.string(value) : b.number(value),
  };
}

export function valueOfLiteral(type: t.TSType): string | number | undefined {
  const node = bare(type);
  const literal = node.type === "TSLiteralType" ? node.literal : undefined;
  return literal?.type === "StringLiteral" || literal?.type === "NumericLiteral"
    ? literal.value
    : undefined;
}

/** The elements of a tuple type that has a fixed length. */
export function elementsOf(type: t.TSType | undefined): t.TSType[] | undefined {
  const node = type && withoutReadonly(type);
  if (node?.type !== "TSTupleType") return undefined;
  const varies = node.elementTypes.some(({ type }) =>
    /^TS(RestType|OptionalType|NamedTupleMember)$/.test(type),
  );
  return varies ? undefined : (node.elementTypes as t.TSType[]);
}

/** The `E` of `E[]`, `Tuple<E>` and the other ways to write an array of `E`. */
export function elementOfArray(type: t.TSType): t.TSType | undefined {
  const node = withoutReadonly(type);
  if (node.type === "TSArrayType") return bare(node.elementType);
  if (node.type === "TSIntersectionType") {
    const [only, other] = node.types.flatMap((member) => elementOfArray(member) ?? []);
    return other ? undefined : only;
  }
  if (node.type === "TSUnionType") {
    const [only, other] = node.types.filter((member) => elementsOf(member)?.length !== 0);
    return only && !other ? elementOfArray(only) : undefined;
  }
  const isArray = /^(Tuple|Array|ReadonlyArray|ArrayLike)$/.test(nameOfType(node) ?? "");
  return isArray
    ? (typeArgumentsOf(node as t.TSTypeReference)[0] ?? { type: "TSUnknownKeyword" })
    : undefined;
}

/** The element `index` of an array type, or of a tuple type with at most one rest, at its end. */
export function elementAt(type: t.TSType, index: number): t.TSType | undefined {
  const node = withoutReadonly(type);
  const last = node.type === "TSTupleType" ? node.elementTypes.at(-1) : undefined;
  if (last?.type !== "TSRestType") return elementsOf(type)?.[index] ?? elementOfArray(type);
  const leading = elementsOf(tupleOf((node as t.TSTupleType).elementTypes.slice(0, -1)));
  return leading && (leading[index] ?? elementOfArray(last.typeAnnotation));
}

export function isPrimitiveType(type: t.TSType | undefined): boolean {
  return /^TS(Number|String|Boolean|BigInt)Keyword$/.test(type?.type ?? "");
}

export function isAssertion(node: t.Node): node is t.TSAsExpression | t.TSTypeAssertion {
  return node.type === "TSAsExpression" || node.type === "TSTypeAssertion";
}

/** The type written on a parameter or a class field. */
export function annotationOf(node: t.Node): t.TSType | undefined {
  if (node.type === "TSParameterProperty") return annotationOf(node.parameter);
  if (node.type === "AssignmentPattern") return annotationOf(node.left);
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

// Babel 8 gives a type parameter an identifier, a mapped type a key, and a function type
// `params` and a `returnType`.

export function typeParameter(name: string, constraint: t.TSType | undefined): t.TSTypeParameter {
  const id = hasChildKey("TSTypeParameter", "name") ? b.name(name) : name;
  return { type: "TSTypeParameter", name: id as string, constraint };
}

export function keysOfMapped(node: t.TSMappedType): { name: string; keys: t.TSType } {
  const { key, constraint } = node as { key?: t.Identifier; constraint?: t.TSType };
  if (key && constraint) return { name: key.name, keys: constraint };
  return { name: node.typeParameter.name, keys: node.typeParameter.constraint as t.TSType };
}

export function parametersOfSignature(node: t.TSFunctionType | t.TSConstructorType): t.Node[] {
  return (node as { params?: t.Node[] }).params ?? node.parameters;
}

export function resultOf(
  node: t.TSFunctionType | t.TSConstructorType | t.TSMethodSignature,
): t.TSType | undefined {
  const { returnType } = node as { returnType?: t.TSTypeAnnotation };
  return (returnType ?? node.typeAnnotation)?.typeAnnotation;
}
