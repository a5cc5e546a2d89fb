// Types decide nothing, but `typle expand` keeps them, and its output should still compile.
import type * as t from "@babel/types";
import { asMacroCall } from "../../find/macros";
import type { Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { joinEffects, splitEffects } from "../../syntax/sequence";
import {
  annotate,
  asserted,
  parenthesized,
  setTypeArguments,
  typeNamed,
  typeParameterName,
  typeParametersOf,
} from "../../syntax/typescript";
import { clone, isClass, isFunction } from "../../syntax/walk";

/** Gives a lifted function the types that its code had where it was written. */
export function typeLifted(
  lifted: t.FunctionDeclaration,
  forward: t.CallExpression,
  locals: Binding[],
  enclosing: readonly t.Node[],
): void {
  lifted.params = locals.map((binding, i) =>
    annotate(lifted.params[i] as t.Identifier, typeOf(binding)),
  );
  const usesThis = forward.callee.type === "MemberExpression";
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
    if (!usesThis)
      setTypeArguments(
        forward,
        [...inScope.keys()].map((name) => typeNamed(name)),
      );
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

/** `const v = [a, b]` would be an array, where the macro that `init` is gave a tuple. */
export function keepTupleType(id: t.Node, init: t.Expression, code: t.Expression): t.Expression {
  const macro = init.type === "CallExpression" && asMacroCall(init)?.macro;
  const { effects, value: expression } = splitEffects(code);
  const isAnnotated = "typeAnnotation" in id && id.typeAnnotation;
  const isData = expression.type === "ArrayExpression" || expression.type === "ObjectExpression";
  if (isAnnotated || !isData) return code;
  if (macro === "typleConst") {
    return joinEffects(effects, asserted(expression, typeNamed("const")));
  }
  if (macro !== "typleFor") return code;
  const anyArray: t.TSType = { type: "TSArrayType", elementType: { type: "TSUnknownKeyword" } };
  const typeAnnotation: t.TSType = {
    type: "TSUnionType",
    types: [{ type: "TSTupleType", elementTypes: [] }, anyArray],
  };
  return joinEffects(effects, { type: "TSSatisfiesExpression", expression, typeAnnotation });
}

function typeOf({ declaration }: Binding): t.TSType | undefined {
  const node = declaration?.type === "AssignmentPattern" ? declaration.left : declaration;
  const annotation = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  if (annotation?.type !== "TSTypeAnnotation") return undefined;
  const type = clone(annotation.typeAnnotation);
  if (node?.type !== "Identifier" || !node.optional) return type;
  return { type: "TSUnionType", types: [parenthesized(type), { type: "TSUndefinedKeyword" }] };
}
