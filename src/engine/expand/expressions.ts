import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { asMacroCall, macroNamedBy, type MacroCall } from "../find/macros";
import { isStatic } from "../known/value";
import { bindingOf, isGlobal } from "../syntax/binding";
import * as b from "../syntax/build";
import { copyNode, inheritComments } from "../syntax/comments";
import { produced } from "../syntax/produced";
import { isMember, isWrapper, literalKey, unwrap } from "../syntax/walk";
import { expandFlatMap, expandFor, spliceSpreads } from "./arrays";
import { expandConditional, expandLogical } from "./branches";
import { expandConst } from "./constants";
import type { Expansion } from "./expansion";
import { expandFold } from "./fold";
import { fold, literalFor } from "./folding";
import { expandFunction } from "./functions";
import { expandImpl } from "./impl";
import { expandChildren } from "./nodes";
import { refuseResize, refuseResizingCall, refuseWrite } from "./patterns";
import { bodyGiving, collectTemporaries } from "./temporaries";

export function expandExpression(x: Expansion, node: t.Expression): t.Expression {
  if (!x.temporaries) return expandWithoutStatement(x, node);
  if (isWrapper(node)) return expandChildren(x, node);
  x.budget.spend(1);
  const call = asMacroCall(node);
  if (call) {
    const expanded = b.at(produced(expandMacro(x, call)), node);
    return inheritComments(expanded, copyNode(node, x.annotations));
  }
  switch (node.type) {
    case "Identifier":
      return expandVariable(x, node);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return expandFunction(x, node);
    case "ConditionalExpression":
      return expandConditional(x, node);
    case "LogicalExpression":
      return expandLogical(x, node);
    case "ArrayExpression": {
      const array = expandChildren(x, node);
      return { ...array, elements: spliceSpreads(array.elements) };
    }
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression": {
      const call = expandChildren(x, node);
      refuseResizingCall(x, call.callee);
      return fold(x, { ...call, arguments: spliceSpreads(call.arguments) });
    }
    case "MemberExpression":
      refuseMemberOfPackage(node);
      return fold(x, expandChildren(x, node));
    case "UnaryExpression":
      return node.operator === "delete" ? expandDelete(x, node) : fold(x, expandChildren(x, node));
    case "BinaryExpression":
    case "TemplateLiteral":
      return fold(x, expandChildren(x, node));
    case "TaggedTemplateExpression":
      return expandTaggedTemplate(x, node);
    default:
      return expandChildren(x, node);
  }
}

function expandMacro(x: Expansion, call: MacroCall): t.Expression {
  switch (call.macro) {
    case "typleFor":
      return expandFor(x, call);
    case "typleFlatMap":
      return expandFlatMap(x, call);
    case "typleFold":
      return expandFold(x, call);
    case "typleConst":
      return expandConst(x, call);
    case "typleImpl":
      return expandImpl(x, call);
    case "typle":
      throw new Refusal("misplaced-typle", call.node);
  }
}

/** A default value or a class field gets a function of its own if it needs temporaries. */
function expandWithoutStatement(x: Expansion, node: t.Expression): t.Expression {
  // A class takes its name from its place, so only its parts may be wrapped.
  if (unwrap(node).type === "ClassExpression") return expandChildren(x, node);
  const [value, temporaries] = collectTemporaries(x, () => expandExpression(x, node));
  if (temporaries.length === 0) return value;
  return b.call(b.arrow([], bodyGiving(x, value, temporaries)), []);
}

function expandVariable(x: Expansion, node: t.Identifier): t.Expression {
  if (bindingOf(node)?.macro) throw new Refusal("macro-as-value", node);
  const copy = copyNode(node, x.annotations);
  const fact = x.knowledge.inCopy ? x.knowledge.factOf(node) : undefined;
  const inlines = fact?.kind === "value" && fact.inline;
  return inlines && isStatic(fact.value) ? literalFor(x, fact.value, copy) : copy;
}

function refuseMemberOfPackage(node: t.MemberExpression): void {
  if (macroNamedBy(node)) throw new Refusal("macro-as-value", node);
  const name = bindingOf(node.object)?.macro === "namespace" ? literalKey(node) : undefined;
  if (name !== undefined) throw new Refusal("unknown-import", node, { name });
}

function expandDelete(x: Expansion, node: t.UnaryExpression): t.Expression {
  const target = unwrap(node.argument);
  if (!isMember(target)) return expandChildren(x, node);
  const argument = expandChildren(x, target);
  refuseWrite(x, argument);
  refuseResize(x, argument);
  return { ...copyNode(node, x.annotations), argument };
}

/** In a copy, `` tag`a${x}` `` becomes `tag(_strings(), x)`. */
function expandTaggedTemplate(x: Expansion, node: t.TaggedTemplateExpression): t.Expression {
  const tag = expandExpression(x, node.tag);
  const quasi = expandChildren(x, node.quasi);
  const callee = unwrap(tag);
  const isRaw =
    isMember(callee) && isGlobal(callee.object, "String") && literalKey(callee) === "raw";
  if (isRaw || !x.knowledge.inCopy) return { ...node, tag, quasi };
  const args = [x.support.strings(node.quasi), ...(quasi.expressions as t.Expression[])];
  return inheritComments(b.at(b.call(tag, args), node), copyNode(node, x.annotations));
}
