import type * as t from "@babel/types";
import { asMacroCall, takesCallback } from "../engine/find/macros";
import { Knowledge } from "../engine/known/knowledge";
import * as b from "../engine/syntax/build";
import { annotate, asserted, typeNamed } from "../engine/syntax/typescript";
import { clone, isFunction, replaceChildren, unwrap } from "../engine/syntax/walk";
import type { TupleFunction } from "../specialise/tuple-functions";
import { measuresOf } from "../specialise/type-parameters";
import { literalType, nameOfType, tupleOf } from "../specialise/type-syntax";
import { PROBE } from "./support";

/** A copy of `node` in which each `typle` has one length, and assertions on macros are checked. */
export function pinned(node: t.Node, fn: TupleFunction, lengths: number[]): t.Node {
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
  if (copy.type === "CallExpression") return withAnyArity(copy);
  return copy.type === "TSAsExpression" || copy.type === "TSTypeAssertion" ? checked(copy) : copy;
}

/** `typleFor(...) as T` becomes `typleFor(...) satisfies T as unknown as T`. */
function checked(assertion: t.TSAsExpression | t.TSTypeAssertion): t.Expression {
  const { expression, typeAnnotation, loc } = assertion;
  const isDirect = expression.type === "CallExpression" && asMacroCall(expression);
  if (!isDirect || nameOfType(typeAnnotation) === "const") return assertion;
  return forced(
    { type: "TSSatisfiesExpression", expression, typeAnnotation, loc },
    clone(typeAnnotation),
  );
}

/** Expansion passes the index even to a function that does not declare it, which tsc would reject. */
function withAnyArity(node: t.CallExpression): t.CallExpression {
  const call = asMacroCall(node);
  const callback = node.arguments.at(-1) as t.Expression;
  if (!call || !takesCallback(call) || isFunction(unwrap(callback))) return node;
  return {
    ...node,
    arguments: node.arguments.with(
      -1,
      b.at(b.call(b.name("_typleAnyArity"), [callback]), callback),
    ),
  };
}

function pinDispatch(
  fn: TupleFunction,
  index: number,
  length: number,
  rest: t.BlockStatement,
): t.Statement[] {
  const { call, tuples } = fn.dispatches[index];
  const outer: t.Statement[] = [];
  const inner: t.Statement[] = [];
  const sized = tuples.map((tuple, i) => {
    const original = `_typleTuple${index}_${i}`;
    outer.push(constant(b.name(original), clone(tuple)));
    let type: t.TSType = { type: "TSTypeQuery", exprName: b.name(original) };
    let code = clone(tuple);
    if (measuresOf(fn, tuple).length === 0) {
      // No type parameter gives this tuple its length, so a variable of the right type stands in for it.
      type = typeNamed("_TypleSized", [
        type,
        tupleOf(Array.from({ length }, () => literalType(0))),
      ]);
      const name = tuple.type === "Identifier" ? tuple.name : `${original}Sized`;
      inner.push(constant(b.name(name), forced(b.name(original), type)));
      if (tuple.type !== "Identifier") replacePath(rest, tuple, name);
      code = b.name(name);
    }
    const probe = annotate(
      b.name(`${PROBE}${index}_${i}`),
      typeNamed("_TypleLength", [clone(type)]),
    );
    inner.push(constant(b.at(probe, tuple), b.number(length)));
    return code;
  });
  const bound = (key: string): t.ObjectProperty => ({
    type: "ObjectProperty",
    key: b.name(key),
    value: b.number(length),
    computed: false,
    shorthand: false,
  });
  const options: t.Expression = {
    type: "ObjectExpression",
    properties: [bound("min"), bound("max")],
  };
  const typle = b.at(b.call(clone(call.callee as t.Expression), [...sized, options]), call);
  return [...outer, b.block([...inner, b.statement(typle), ...rest.body])];
}

function constant(id: t.Identifier, init: t.Expression): t.Statement {
  return b.declare("const", [[id, init]]);
}

function forced(expression: t.Expression, type: t.TSType): t.Expression {
  return asserted(asserted(expression, { type: "TSUnknownKeyword" }), type);
}

function replacePath(root: t.Node, path: t.Expression, name: string): void {
  const paths = new Knowledge();
  const key = paths.pathOf(path)?.key;
  const replace = (node: t.Node): t.Node =>
    node.type === "MemberExpression" && paths.pathOf(node)?.key === key
      ? b.at(b.name(name), node)
      : replaceChildren(node, replace);
  if (key) replace(root);
}
