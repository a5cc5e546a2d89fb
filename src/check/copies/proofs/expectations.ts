// Says of each call, assignment and `return` whether the type that it expects can be relied on.
import type * as t from "@babel/types";
import { bindingOf } from "../../../engine/syntax/binding";
import { findMention } from "../../../engine/syntax/declarations";
import { isFunction, isMember, unwrap } from "../../../engine/syntax/walk";
import { annotationOf } from "../../../length-types/type-syntax";
import { rootOf } from "../../source/tree";
import { callOfCallback } from "../../source/units";
import { marked, ts, type Code } from "../code";
import { write, writeChildren } from "../descent/write";
import type { Expectation } from "../marks";
import { keyOf, type Place } from "../place";

type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

export function expecting(place: Place, node: t.Node, code: Code): Code {
  const target = "callee" in node ? node.callee : "left" in node ? node.left : undefined;
  const stores = target !== undefined && targetsOf(target).some((each) => isInferred(place, each));
  const infers = stores || ("callee" in node && mayBeGeneric(place, node.callee));
  const usesRetyped = infers && findMention([node], place.retyped) !== undefined;
  const isSlot = "left" in node && isTupleElement(place, unwrap(node.left));
  const origin = infers ? "inferred" : isSlot ? "element" : "declared";
  return marked({ kind: "expectation", origin, stores, usesRetyped }, code);
}

/** For the calls that a copy adds, which only pass types along. */
export const PASSING: Expectation = {
  kind: "expectation",
  origin: "inferred",
  stores: false,
  usesRetyped: false,
};

export function writeCall(place: Place, node: Call): Code {
  const call = expecting(place, node, writeChildren(place, node));
  if (!place.proving || place.sizes.size === 0 || !isElement(place, node.callee)) return call;
  if (node.type === "OptionalCallExpression") return call;
  // The call of an `F` has the result of its bound, where an assertion says `ReturnType<F>`.
  const typed = node.type === "NewExpression" ? "_typleInstance" : "_typleResult";
  return marked(PASSING, ts`${typed}(${memberType(place, node.callee)}, ${call})`);
}

/** `x.read` as an expression of the type `X["read"]`. */
function memberType(place: Place, expression: t.Node): Code {
  const node = unwrap(expression);
  const key = keyOf(place, node);
  if (!isMember(node) || node.computed || isTupleElement(place, node)) return write(place, node);
  return ts`_typleMember(${memberType(place, node.object)}, ${JSON.stringify(key)})`;
}

function isTupleElement(place: Place, node: t.Node): boolean {
  return isMember(node) && /^\d+$/.test(keyOf(place, node) ?? "");
}

/** Whether `expression` is an element of a tuple, or a path from one. */
export function isElement(place: Place, expression: t.Node): boolean {
  const node = unwrap(expression);
  if (isMember(node))
    return isTupleElement(place, node) || (!node.computed && isElement(place, node.object));
  const declarator = place.file.tree.declaratorOf(node);
  if (declarator && place.file.tree.ancestorsOf(declarator)[1].type === "ForOfStatement")
    return true;
  const value = place.file.tree.constantValueOf(node);
  return value
    ? isMember(unwrap(value)) && isTupleElement(place, unwrap(value))
    : parameterIn(place, node) === "element";
}

function parameterIn({ file }: Place, node: t.Node): "accumulator" | "element" | undefined {
  const declaration = bindingOf(node)?.declaration;
  const fn = declaration && file.tree.parentOf(declaration);
  const call = fn && isFunction(fn) ? callOfCallback(file.tree, fn) : undefined;
  if (!call) return undefined;
  const isFirst = (fn as t.Function).params[0] === declaration;
  return call.macro === "typleFold" && isFirst ? "accumulator" : "element";
}

function targetsOf(node: t.Node): t.Node[] {
  if (node.type !== "ArrayPattern") return [rootOf(node)];
  return node.elements.flatMap((element) => (element ? targetsOf(element) : []));
}

/** Whether `root` is a variable of the copy whose type comes from its first value. */
function isInferred(place: Place, root: t.Node): boolean {
  const binding = bindingOf(root);
  if (!binding?.declaration || !place.locals.has(binding)) return false;
  if (parameterIn(place, root) === "accumulator") return true;
  const declarator = place.file.tree.declaratorOf(root);
  if (annotationOf(binding.declaration) && !place.retyped.has(binding)) return false;
  if (binding.assigned) return true;
  const value = declarator?.init && unwrap(declarator.init);
  return value ? !isMember(value) && value.type !== "Identifier" : false;
}

/** A function from outside the copy may infer a type from one argument, as a method of arrays does. */
function mayBeGeneric(place: Place, callee: t.Node): boolean {
  const root = rootOf(callee);
  const binding = bindingOf(root);
  const isLocal = root.type === "ThisExpression" || (binding && place.locals.has(binding));
  const method = keyOf(place, unwrap(callee));
  return !isLocal || (method !== undefined && Object.hasOwn(Array.prototype, method));
}
