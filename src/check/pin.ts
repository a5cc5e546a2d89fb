import type * as t from "@babel/types";
import { asMacroCall } from "../engine/find/macros";
import { Knowledge } from "../engine/known/knowledge";
import * as b from "../engine/syntax/build";
import { annotate, typeNamed } from "../engine/syntax/typescript";
import { clone, replaceChildren, unwrap } from "../engine/syntax/walk";
import type { TupleFunction } from "../specialise/tuple-functions";
import { measuresOf } from "../specialise/type-parameters";
import { literalType, nameOfType, tupleOf } from "../specialise/type-syntax";
import { forced, keepCallTypes, proven } from "./keep-types";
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
  const call = assertedMacro(node);
  const copy = replaceChildren({ ...(call ?? node) }, pin);
  if (copy.type !== "CallExpression") return copy;
  const typed = keepCallTypes(copy, call !== undefined);
  return call ? proven(typed, (node as Assertion).typeAnnotation, node) : typed;
}

type Assertion = t.TSAsExpression | t.TSTypeAssertion;

/** The macro call in `call as T` or `call as Tuple as T`. A step through `unknown` or `any` asks for trust. */
function assertedMacro(node: t.Node): t.Expression | undefined {
  if (node.type !== "TSAsExpression" && node.type !== "TSTypeAssertion") return undefined;
  const { expression, typeAnnotation: type } = node;
  const trusts = type.type === "TSUnknownKeyword" || type.type === "TSAnyKeyword";
  if (trusts || nameOfType(type) === "const") return undefined;
  if (expression.type !== "CallExpression") return assertedMacro(expression);
  return asMacroCall(expression) && expression;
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
    // Where no type parameter gives the tuple its length, a variable of the right type stands in for it.
    const isMeasured = measuresOf(fn, tuple).length > 0;
    if (!isMeasured) {
      type = typeNamed("_TypleSized", [
        type,
        tupleOf(Array.from({ length }, () => literalType(0))),
      ]);
    }
    // One does for a path too, since only the `.length` of a variable becomes a literal.
    const name = tuple.type === "Identifier" ? tuple.name : `${original}Sized`;
    if (tuple.type !== "Identifier") replacePath(rest, tuple, name);
    const standsIn = !isMeasured || tuple.type !== "Identifier";
    if (standsIn) inner.push(constant(b.name(name), forced(b.name(original), type)));
    const probe = annotate(
      b.name(`${PROBE}${index}_${i}`),
      typeNamed("_TypleLength", [clone(type)]),
    );
    inner.push(constant(b.at(probe, tuple), b.number(length)));
    return b.at(b.name(name), tuple);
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

function replacePath(root: t.Node, path: t.Expression, name: string): void {
  const paths = new Knowledge();
  const key = paths.pathOf(path)?.key;
  const replace = (node: t.Node): t.Node =>
    node.type === "MemberExpression" && paths.pathOf(node)?.key === key
      ? b.at(b.name(name), node)
      : replaceChildren(node, replace);
  if (key) replace(root);
}
