import type * as t from "@babel/types";
import type { Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { annotate, typeParameterName, typeParametersOf } from "../syntax/typescript";
import { clone, isClass, isFunction } from "../syntax/walk";

/** Gives a lifted function the types that its code had where it was written, for `typle expand`. */
export function addTypes(
  lifted: t.FunctionDeclaration,
  locals: Binding[],
  usesThis: boolean,
  enclosing: t.Node[],
): void {
  lifted.params = locals.map((binding, i) =>
    annotate(lifted.params[i] as t.Identifier, typeOf(binding)),
  );
  if (usesThis) lifted.params.unshift(annotate(b.name("this")));

  const inScope = new Map<string, t.TSTypeParameter>();
  for (const node of enclosing) {
    for (const parameter of isFunction(node) || isClass(node) ? typeParametersOf(node) : []) {
      const plain = { ...clone(parameter), default: null, in: false, out: false };
      inScope.set(typeParameterName(parameter), plain);
    }
  }
  if (inScope.size > 0) {
    lifted.typeParameters = { type: "TSTypeParameterDeclaration", params: [...inScope.values()] };
  }

  const { returnType } = enclosing[enclosing.length - 1] as t.Function;
  // A predicate may speak of a parameter that is not passed on.
  if (
    returnType?.type === "TSTypeAnnotation" &&
    returnType.typeAnnotation.type !== "TSTypePredicate"
  ) {
    lifted.returnType = clone(returnType);
  }
}

function typeOf({ declaration }: Binding): t.TSType | undefined {
  const node = declaration?.type === "AssignmentPattern" ? declaration.left : declaration;
  const annotation = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  if (annotation?.type !== "TSTypeAnnotation") return undefined;
  const type = clone(annotation.typeAnnotation);
  if (node?.type !== "Identifier" || !node.optional) return type;
  const parenthesized: t.TSType = { type: "TSParenthesizedType", typeAnnotation: type };
  return { type: "TSUnionType", types: [parenthesized, { type: "TSUndefinedKeyword" }] };
}
