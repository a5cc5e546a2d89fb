// The way of a macro's result to an assertion.
import type * as t from "@babel/types";
import { asMacroCall, takesCallback } from "../../../engine/find/macros";
import { frozenArgument } from "../../../engine/known/literals";
import { bindingOf } from "../../../engine/syntax/binding";
import { isMember, literalKey, unwrap } from "../../../engine/syntax/walk";
import { isAssertion, nameOfType } from "../../../length-types/type-syntax";
import type { Frame } from "../../source/trace";
import { endOf, startOf } from "../../source/tree";
import { isKnownSource, sourceOf } from "../macros/passes";
import type { Place } from "../place";

/** A step through `unknown` or `any` asks for trust. Any other, as in `as Tuple as T`, is passed over. */
export function underAssertions(node: t.Node): { value: t.Node; asksForTrust: boolean } {
  if (!isAssertion(node) || nameOfType(node.typeAnnotation) === "const")
    return { value: node, asksForTrust: false };
  const { value, asksForTrust } = underAssertions(node.expression);
  return {
    value,
    asksForTrust: asksForTrust || /^TS(Unknown|Any)Keyword$/.test(node.typeAnnotation.type),
  };
}

/** The macro calls whose results are `node` or parts of it, and the constants that they pass through. */
export function macroSources(place: Place, expression: t.Node | null): t.Node[] {
  const node = expression && !underAssertions(expression).asksForTrust ? unwrap(expression) : null;
  const within = (parts: (t.Node | null)[]): t.Node[] =>
    parts.flatMap((part) => macroSources(place, part));
  switch (node?.type) {
    case "CallExpression": {
      const call = asMacroCall(node);
      if (!call) return within([frozenArgument(node) ?? null]);
      return takesCallback(call) && isKnownSource(place, sourceOf(call)) ? [node] : [];
    }
    case "Identifier": {
      const constant = constantOf(place, node);
      const sources = constant ? macroSources(constant.place, constant.value) : [];
      return sources.length > 0 ? [node, ...sources] : [];
    }
    case "ArrayExpression":
      return within(node.elements);
    case "ObjectExpression":
      return within(node.properties);
    case "ObjectProperty":
      return within([node.value]);
    case "SpreadElement":
      return within([node.argument]);
    case "ConditionalExpression":
      return within([node.consequent, node.alternate]);
    default:
      return [];
  }
}

/** The value of a constant above `node`, with the place at which it can be written again. */
export function constantOf(
  place: Place,
  node: t.Node,
): { place: Place; value: t.Node } | undefined {
  const value = node.type === "Identifier" && place.file.tree.constantValueOf(node);
  if (!value || (endOf(value) > startOf(node) && !bindingOf(node)?.topLevel)) return undefined;
  if (place.file.tree.ancestorsOf(node).includes(value) || bindingOf(node)?.usedEarly)
    return undefined;
  let frame: Frame | undefined = place.frame;
  while (frame && !frame.facts.has(value)) frame = frame.parent;
  return frame && { place: { ...place, frame }, value };
}

const CHANGING_METHOD = /^(copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift|set|add)$/;

/** What else may happen to the value on its way, which the proof would not see. */
export function otherUses({ file: { tree } }: Place, source: t.Node): ("changes" | "escapes")[] {
  const callback = source.type === "CallExpression" && unwrap(source.arguments.at(-1) as t.Node);
  const isFold = asMacroCall(source)?.macro === "typleFold";
  const holder = !callback ? source : isFold && "params" in callback && callback.params[0];
  const binding = holder && bindingOf(holder);
  return (binding ? tree.usesOf(binding) : []).flatMap((use) => {
    let { node, parent } = tree.positionOf(use);
    if ("arguments" in parent && parent.arguments.includes(node as t.Expression))
      return callback || use === source || asMacroCall(parent) ? [] : "escapes";
    for (; isMember(parent) && parent.object === node; { node, parent } = tree.positionOf(parent)) {
      if (tree.isAssigned(parent) || CHANGING_METHOD.test(literalKey(parent) ?? ""))
        return "changes";
    }
    return [];
  });
}
