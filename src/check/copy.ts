import type * as t from "@babel/types";
import * as b from "../engine/syntax/build";
import { surroundingsOf } from "../engine/syntax/surroundings";
import {
  annotate,
  typeNamed,
  typeParameterName,
  typeParametersOf,
} from "../engine/syntax/typescript";
import { simplify } from "../specialise/simplify";
import type { TupleFunction } from "../specialise/tuple-functions";
import { lengthsOfParameters, specialise } from "../specialise/type-parameters";
import { annotationOf, literalType } from "../specialise/type-syntax";
import { pinned } from "./pin";

/**
 * `fn` as a function expression for one length of each of its `typle` statements, not yet expanded.
 * It is meant to stand first in the body of `fn`, where every name means what it did, a recursive
 * call reaches the generic original, and a parameter without a type can be left to the original.
 */
export function copyAt(fn: TupleFunction, lengths: number[]): t.Expression | undefined {
  const { node, owner } = fn;
  const sizes = lengthsOfParameters(fn, lengths);
  if (!sizes) return undefined;
  const ofClass = owner ? typeParametersOf(owner) : [];
  const changesThis = ofClass.some((parameter) => sizes.has(parameter));
  const parameters = [...(changesThis ? ofClass : []), ...typeParametersOf(node)];
  const { typeParameters, apply } = specialise(node, parameters, sizes, (bound, i) =>
    typeNamed("_TypleElement", [bound, literalType(String(i))]),
  );

  const params = node.params.filter(annotationOf) as t.FunctionParameter[];
  const declaresThis = params[0]?.type === "Identifier" && params[0].name === "this";
  const needsThis = changesThis || (node.generator && surroundingsOf([node.body]).usesThis);
  if (needsThis && owner?.id && !declaresThis) {
    const args = ofClass.map((parameter) => typeNamed(typeParameterName(parameter)));
    params.unshift(annotate(b.name("this"), typeNamed(owner.id.name, args)));
  }
  // `{ [K in keyof [A0, A1]]: ... }` would map over the methods of an array too.
  return simplify({
    type:
      declaresThis || needsThis || node.generator
        ? "FunctionExpression"
        : "ArrowFunctionExpression",
    async: node.async,
    generator: node.generator,
    typeParameters:
      typeParameters.length > 0
        ? { type: "TSTypeParameterDeclaration", params: typeParameters }
        : null,
    params: params.map((param) => ({ ...apply(param), decorators: null })),
    returnType: node.returnType && apply(node.returnType),
    body: apply(pinned(node.body, fn, lengths)),
  } as t.Expression);
}
