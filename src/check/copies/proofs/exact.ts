import type * as t from "@babel/types";
import { asMacroCall, takesCallback } from "../../../engine/find/macros";
import { frozenArgument } from "../../../engine/known/literals";
import { isWrapper } from "../../../engine/syntax/walk";
import { elementOfArray, isAssertion, nameOfType } from "../../../length-types/type-syntax";
import { at, joined, ts, type Code } from "../code";
import { outcomeOf, writeConditional } from "../descent/branches";
import { write, writeChildren } from "../descent/write";
import { writeMacro, writeMacroItems } from "../macros/arrays-and-folds";
import { knownOf, type Place } from "../place";
import { constantOf, macroSources } from "./results";

/** `node` with each macro's result in it written in place, where the asserted type reaches its items. */
export function writeExact(place: Place, node: t.Node): Code {
  const items = writeItems(place, node);
  if (items) return at(node, ts`[${joined(items)}]`);
  const call = asMacroCall(node);
  const inner = passedThrough(node);
  if (inner) return writeExact(place, inner);
  if (isWrapper(node)) return write(place, node);
  if (call && takesCallback(call))
    return at(node, writeMacro(place, call, true) ?? write(place, node));
  const constant = macroSources(place, node).length > 0 && constantOf(place, node);
  if (constant) return writeExact(constant.place, constant.value);
  switch (node.type) {
    case "ConditionalExpression":
      return at(node, writeConditional(place, node, writeExact));
    case "ObjectExpression":
    case "SpreadElement":
      return writeChildren(place, node, writeExact);
    case "ObjectProperty":
      return node.computed
        ? write(place, node)
        : [writeChildren(place, node.key), ": (", writeExact(place, node.value), ")"];
    case "BinaryExpression":
    case "TemplateLiteral": {
      const value = knownOf(place, node)?.value;
      const isLiteral = typeof value === "string" || Number.isFinite(value);
      return isLiteral ? at(node, JSON.stringify(value)) : write(place, node);
    }
    default:
      return write(place, node);
  }
}

/** What is inside `node`, where that only hides it. Any other assertion has a proof of its own. */
function passedThrough(node: t.Node): t.Node | undefined {
  if (node.type === "TSSatisfiesExpression") return node.expression;
  if (!isAssertion(node)) return isWrapper(node) ? undefined : frozenArgument(node);
  const type = node.typeAnnotation;
  const hides = nameOfType(type) === "const" || elementOfArray(type)?.type === "TSUnknownKeyword";
  return hides ? node.expression : undefined;
}

/** The items of the array that `node` gives, if they can stand in place. */
function writeItems(place: Place, node: t.Node): Code[] | undefined {
  const inner = passedThrough(node);
  if (inner || isWrapper(node)) return inner && writeItems(place, inner);
  if (node.type === "ArrayExpression") {
    return node.elements.flatMap((item) => {
      if (item?.type !== "SpreadElement")
        return [item ? ts`(${writeExact(place, item)})` : "undefined"];
      return writeSpread(place, item.argument);
    });
  }
  if (node.type === "ConditionalExpression") {
    const outcome = outcomeOf(place, node.test);
    if (outcome === undefined) return undefined;
    return writeItems(place, outcome ? node.consequent : node.alternate);
  }
  const call = asMacroCall(node);
  if (call) return writeMacroItems(place, call);
  const constant = macroSources(place, node).length > 0 && constantOf(place, node);
  return constant ? writeItems(constant.place, constant.value) : undefined;
}

export function writeSpread(place: Place, node: t.Node): Code[] {
  return writeItems(place, node) ?? [at(node, ts`...(${writeExact(place, node)})`)];
}
