// Expansion drops a macro's signature, and its callback's. These put back what they told tsc.
import type * as t from "@babel/types";
import { asMacroCall, takesCallback } from "../engine/find/macros";
import * as b from "../engine/syntax/build";
import { asserted, typeArgumentsOf } from "../engine/syntax/typescript";
import { clone, isFunction, unwrap, walk } from "../engine/syntax/walk";
import { annotationOf } from "../specialise/type-syntax";

export function forced(expression: t.Expression, type: t.TSType): t.Expression {
  return asserted(asserted(expression, { type: "TSUnknownKeyword" }), type);
}

/** `expression satisfies T as unknown as T`, with any error at `place`. */
export function proven(expression: t.Expression, type: t.TSType, place: t.Node): t.Expression {
  const typeAnnotation = clone(type);
  const proof = { type: "TSSatisfiesExpression", expression, typeAnnotation } as const;
  return forced(b.at<t.Expression>(proof, place), clone(type));
}

/** Changes `node`, which is a copy, if it calls a macro. Under an assertion each step keeps its own type. */
export function keepCallTypes(node: t.CallExpression, isAsserted: boolean): t.CallExpression {
  const call = asMacroCall(node);
  if (!call || !takesCallback(call)) return node;
  const args = node.arguments as t.Expression[];
  const last = args.length - 1;
  const accumulator = call.macro === "typleFold" && !isAsserted ? accumulatorOf(node) : undefined;
  if (accumulator) args[last - 1] = proven(args[last - 1], accumulator, args[last - 1]);

  const callback = unwrap(args[last]);
  if (isFunction(callback)) keepResultType(callback, returnTypeOf(callback) ?? accumulator);
  // Expansion passes the index even to a function that does not declare it, which tsc would reject.
  else args[last] = b.at(b.call(b.name("_typleAnyArity"), [args[last]]), args[last]);
  return node;
}

/** A type argument, or the type of the first parameter where `[]` or `{}` says nothing. */
function accumulatorOf(fold: t.CallExpression): t.TSType | undefined {
  const [init, callback] = fold.arguments.slice(-2).map(unwrap);
  const isEmpty =
    (init.type === "ArrayExpression" && init.elements.length === 0) ||
    (init.type === "ObjectExpression" && init.properties.length === 0);
  const parameter = isEmpty && isFunction(callback) ? callback.params[0] : undefined;
  return typeArgumentsOf(fold).at(-1) ?? (parameter && annotationOf(parameter));
}

function returnTypeOf({ returnType }: t.Function): t.TSType | undefined {
  const type = returnType?.type === "TSTypeAnnotation" ? returnType.typeAnnotation : undefined;
  return type?.type === "TSTypePredicate" ? undefined : type;
}

function keepResultType(callback: t.Function, type: t.TSType | undefined): void {
  const { body } = callback;
  if (!type || callback.async || callback.generator) return;
  if (body.type !== "BlockStatement") callback.body = proven(body, type, body);
  walk(body, (node) => {
    if (node.type === "ReturnStatement") node.argument &&= proven(node.argument, type, node);
    return !isFunction(node);
  });
}
