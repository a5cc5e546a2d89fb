import type * as t from "@babel/types";
import { asMacroCall } from "../engine/find/macros";
import * as b from "../engine/syntax/build";
import { surroundingsOf } from "../engine/syntax/surroundings";
import {
  annotate,
  typeNamed,
  typeParameterName,
  typeParametersOf,
} from "../engine/syntax/typescript";
import { clone, replaceChildren, unwrap } from "../engine/syntax/walk";
import type { Dispatch, TupleFunction } from "../specialise/tuple-functions";
import { lengthsOfParameters, measuresOf, specialise } from "../specialise/type-parameters";
import { annotationOf, literalType, nameOfType, tupleOf } from "../specialise/type-syntax";

/** A line that tsc rejects if a tuple's type did not get its length. */
export const PROBE = "_typleLength";

export const SUPPORT_TYPES = `
type _TypleElement<T, I extends string> = T extends ArrayLike<infer E> ? (I extends keyof T ? T[I] : E) : never;
type _TypleElements<T, Slots> = { [I in keyof Slots]: _TypleElement<T, I & string> };
type _TypleSized<T, Slots extends unknown[]> = [T] extends [readonly unknown[]]
  ? _TypleElements<
      [Extract<T, { length: Slots["length"] }>] extends [never] ? T : Extract<T, { length: Slots["length"] }>,
      [T] extends [unknown[]] ? Slots : Readonly<Slots>
    >
  : T & { length: Slots["length"] };
`;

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
  return {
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
  } as t.Expression;
}

/** A copy of `node` in which each `typle` has one length, and assertions on macros are checked. */
function pinned(node: t.Node, fn: TupleFunction, lengths: number[]): t.Node {
  const pin = (child: t.Node): t.Node => pinned(child, fn, lengths);
  if (node.type === "BlockStatement") {
    for (const [i, statement] of node.body.entries()) {
      const call = statement.type === "ExpressionStatement" && unwrap(statement.expression);
      const index = fn.dispatches.findIndex((dispatch) => dispatch.call === call);
      if (index === -1) continue;
      const rest = pin(b.block(node.body.slice(i + 1))) as t.BlockStatement;
      const before = node.body.slice(0, i).map(pin) as t.Statement[];
      return { ...node, body: [...before, ...pinDispatch(fn, index, lengths[index], rest)] };
    }
  }
  const copy = replaceChildren({ ...node }, pin);
  const asserts = copy.type === "TSAsExpression" || copy.type === "TSTypeAssertion";
  if (!asserts || copy.expression.type !== "CallExpression" || !asMacroCall(copy.expression))
    return copy;
  if (nameOfType(copy.typeAnnotation) === "const") return copy;
  const { expression, typeAnnotation, loc } = copy;
  return {
    ...copy,
    expression: {
      type: "TSSatisfiesExpression",
      expression,
      typeAnnotation: clone(typeAnnotation),
      loc,
    },
  };
}

function pinDispatch(
  fn: TupleFunction,
  index: number,
  length: number,
  rest: t.BlockStatement,
): t.Statement[] {
  const { call, tuples }: Dispatch = fn.dispatches[index];
  const outer: t.Statement[] = [];
  const inner: t.Statement[] = [];
  const sized = tuples.map((tuple, i) => {
    if (measuresOf(fn, tuple).length > 0) return clone(tuple);
    // No type parameter gives this tuple its length, so a variable of the right type stands in for it.
    const name = `_typleTuple${index}_${i}`;
    outer.push(b.declare("const", [[b.name(name), asSized(tuple, length)]]));
    if (tuple.type === "Identifier")
      inner.push(b.declare("const", [[b.name(tuple.name), b.name(name)]]));
    else replacePath(rest, tuple, name);
    return b.name(tuple.type === "Identifier" ? tuple.name : name);
  });
  for (const [i, tuple] of sized.entries()) {
    const probe = annotate(b.name(`${PROBE}${index}_${i}`), literalType(length));
    inner.push(b.declare("const", [[b.at(probe, tuples[i]), b.property(clone(tuple), "length")]]));
  }
  const properties = ["min", "max"].map((key): t.ObjectProperty => ({
    type: "ObjectProperty",
    key: b.name(key),
    value: b.number(length),
    computed: false,
    shorthand: false,
  }));
  const typle = b.at(
    b.call(clone(call.callee as t.Expression), [
      ...sized,
      { type: "ObjectExpression", properties },
    ]),
    call,
  );
  return [...outer, b.block([...inner, b.statement(typle), ...rest.body])];
}

/** `t as unknown as _TypleSized<typeof t, [0, 0]>` */
function asSized(tuple: t.Expression, length: number): t.Expression {
  const slots = tupleOf(Array.from({ length }, () => literalType(0)));
  const expression: t.Expression = {
    type: "TSAsExpression",
    expression: clone(tuple),
    typeAnnotation: { type: "TSUnknownKeyword" },
  };
  return {
    type: "TSAsExpression",
    expression,
    typeAnnotation: typeNamed("_TypleSized", [typeOfPath(tuple), slots]),
  };
}

function typeOfPath(path: t.Node): t.TSType {
  if (path.type !== "MemberExpression" || !path.computed)
    return { type: "TSTypeQuery", exprName: b.name(textOfPath(path) ?? "") };
  const key = (unwrap(path.property) as t.StringLiteral).value;
  return {
    type: "TSIndexedAccessType",
    objectType: { type: "TSParenthesizedType", typeAnnotation: typeOfPath(path.object) },
    indexType: literalType(key ?? 0),
  };
}

function textOfPath(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  switch (node.type) {
    case "ThisExpression":
      return "this";
    case "Identifier":
      return node.name;
    case "PrivateName":
      return `#${node.id.name}`;
    case "NumericLiteral":
    case "StringLiteral":
      return JSON.stringify(node.value);
    case "MemberExpression": {
      const [object, key] = [node.object, node.property].map(textOfPath);
      return object && key && (node.computed ? `${object}[${key}]` : `${object}.${key}`);
    }
    default:
      return undefined;
  }
}

function replacePath(node: t.Node, path: t.Expression, name: string): t.Node {
  if (node.type === "MemberExpression" && textOfPath(node) === textOfPath(path))
    return b.at(b.name(name), node);
  return replaceChildren(node, (child) => replacePath(child, path, name));
}
