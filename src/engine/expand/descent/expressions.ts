import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import { asMacroCall, macroNamedBy, type MacroCall } from "../../find/macros";
import { knownAs } from "../../known/knowledge";
import { isClosure, isStatic, UNKNOWN } from "../../known/value";
import { pin, pinnedTo } from "../../syntax/annotations";
import { bindingOf, memberOfGlobal } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { inheritComments } from "../../syntax/comments";
import { produced } from "../../syntax/produced";
import {
  clone,
  isChainLink,
  isMember,
  isWrapper,
  literalKey,
  replaceChildren,
  unwrap,
  walk,
} from "../../syntax/walk";
import { withDefinitions } from "../calls/definitions";
import { expandCall, expandInline } from "../calls/inline";
import { literalFor } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { expandFlatMap, expandFor } from "../macros/arrays";
import { expandConst } from "../macros/const";
import { expandFold } from "../macros/fold";
import { expandImpl } from "../macros/impl";
import { expandAssignment } from "./assignments";
import { expandConditional, expandLogical } from "./branches";
import { rewriteBuiltIn } from "./built-ins";
import { expandChild, expandChildren } from "./children";
import { expandFunction } from "./functions";
import { refuseResize, refuseResizingCall, refuseWrite } from "./patterns";
import { simplify, simplifyKey } from "./simplify";
import { expandObjectSpreads, expandSpreads } from "./spreads";

/** Expands code whose value a macro needs. */
export function expandDemanded(x: Expansion, node: t.Expression): t.Expression {
  return x.demanding(() => expandExpression(x, node));
}

export function expandExpression(x: Expansion, node: t.Expression): t.Expression {
  const { observer } = x.settings;
  observer?.enter(node);
  const code = isWrapper(node) ? expandChildren(x, node) : rewrite(x, node);
  observer?.leave(node, code, x.knowledge);
  return code;
}

function rewrite(x: Expansion, node: t.Expression): t.Expression {
  x.budget.spend(1);
  const call = asMacroCall(node);
  if (call) {
    const expanded = withDefinitions(x, () => expandMacro(x, call));
    return inheritComments(b.inPlaceOf(produced(expanded), node), x.copyOf(node));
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
    case "AssignmentExpression":
    case "UpdateExpression":
      return expandAssignment(x, node);
    case "ArrayExpression": {
      const array = expandChildren(x, node);
      return x.madeBy(Object.assign(array, { elements: expandSpreads(x, array.elements) }), node);
    }
    case "ObjectExpression":
      return x.madeBy(expandObjectSpreads(x, expandChildren(x, node)), node);
    case "CallExpression": {
      if (!x.file.hasInline || !isOrdinaryCallee(node.callee))
        return finishCall(x, node, expandChildren(x, node));
      const code = expandCall(x, node, (callee) =>
        finishCall(x, node, withCallee(x, node, callee)),
      );
      return inheritComments(code, x.copyOf(node));
    }
    case "NewExpression":
      return finishCall(x, node, expandChildren(x, node));
    case "OptionalCallExpression":
    case "OptionalMemberExpression":
      return simplify(x, expandChain(x, node));
    case "MemberExpression":
      if (bindingOf(node)) return expandVariable(x, node);
      refuseMemberOfPackage(node);
      return simplify(x, expandChildren(x, node));
    case "UnaryExpression":
      return node.operator === "delete"
        ? expandDelete(x, node)
        : simplify(x, expandChildren(x, node));
    case "BinaryExpression":
    case "TemplateLiteral":
      return simplify(x, expandChildren(x, node));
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
    case "typleInline":
      return expandInline(x, call);
    case "typle":
      throw new Refusal("misplaced-typle", call.node);
  }
}

function expandVariable(x: Expansion, node: t.Identifier | t.MemberExpression): t.Expression {
  if (bindingOf(node)?.macro) throw new Refusal("macro-as-value", node);
  const copy = node.type === "Identifier" ? x.copyOf(node) : x.cloneOf(node);
  const binding = bindingOf(copy);
  if (!binding) return copy;
  const alias = x.place.scope.aliasOf(binding);
  if (alias) {
    const code = clone(alias);
    walk(code, (part) => void (part.loc = node.loc));
    return inheritComments(produced(code), copy);
  }
  const demanded = x.imports ? x.imports.valueOnDemand(binding) : UNKNOWN;
  if (isStatic(demanded)) return literalFor(x, demanded, copy);
  if (demanded !== UNKNOWN)
    return isClosure(demanded) ? knownAs(copy, demanded) : produced(knownAs(copy, demanded));
  const count = binding.isCounter ? x.counters.read(binding, x.place) : UNKNOWN;
  if (isStatic(count)) return literalFor(x, count, copy);
  if (binding.isCounter) x.critic?.counter(binding, node);
  binding.isWrittenOut ||= !x.place.onTrial;
  // In an inline function, whatever is known is folded.
  const known = x.place.calls?.site ? x.knowledge.factOf(copy).value : UNKNOWN;
  return known === UNKNOWN || isClosure(known) ? copy : produced(copy);
}

function isOrdinaryCallee({ type }: t.Node): boolean {
  return type !== "Super" && type !== "Import" && type !== "V8IntrinsicIdentifier";
}

function withCallee(x: Expansion, node: t.CallExpression, callee: t.Expression): t.CallExpression {
  return replaceChildren(x.copyOf(node), (child, key) =>
    key === "callee" ? callee : expandChild(x, node, child, key),
  );
}

function finishCall(
  x: Expansion,
  source: t.Node,
  call: t.CallExpression | t.NewExpression,
): t.Expression {
  refuseResizingCall(x, call.callee);
  call.arguments = expandSpreads(x, call.arguments);
  if (call.type === "CallExpression") x.critic?.call(call, source as t.CallExpression);
  if (x.place.constants.length > 0) x.madeBy(call, source);
  return (call.type === "CallExpression" && rewriteBuiltIn(x, call, source)) || simplify(x, call);
}

/** Only the whole of `a?.b.c` has a value, so no link is simplified alone. */
function expandChain(
  x: Expansion,
  node: t.OptionalCallExpression | t.OptionalMemberExpression,
): t.Expression {
  const link = replaceChildren(x.copyOf(node), (child, key) => {
    const isBase = key === "object" || key === "callee";
    if (isBase && isChainLink(child)) return expandChain(x, child);
    return isBase
      ? expandChild(x, node, child, key)
      : x.counters.maybe(() => expandChild(x, node, child, key));
  });
  if (link.type === "OptionalMemberExpression") return simplifyKey(link);
  refuseResizingCall(x, link.callee);
  return { ...link, arguments: expandSpreads(x, link.arguments) };
}

function refuseMemberOfPackage(node: t.MemberExpression): void {
  if (macroNamedBy(node)) throw new Refusal("macro-as-value", node);
  const name = bindingOf(node.object)?.macro === "namespace" ? literalKey(node) : undefined;
  if (name !== undefined) throw new Refusal("unknown-import", node, { name });
}

function expandDelete(x: Expansion, node: t.UnaryExpression): t.Expression {
  const target = unwrap(node.argument);
  if (!isMember(target)) return expandChildren(x, node);
  const argument = isChainLink(target)
    ? (expandChain(x, target) as typeof target)
    : expandChildren(x, target);
  refuseWrite(x, argument);
  refuseResize(x, argument);
  return { ...x.copyOf(node), argument };
}

/** In a copy, `` tag`a${x}` `` becomes `tag(_strings(), x)`. */
function expandTaggedTemplate(x: Expansion, node: t.TaggedTemplateExpression): t.Expression {
  const tag = expandExpression(x, node.tag);
  const quasi = expandChildren(x, node.quasi);
  const hasCopies = x.inCopy || x.place.calls !== undefined;
  if (!hasCopies || memberOfGlobal(tag, "String") === "raw") return { ...node, tag, quasi };
  const args = [x.support.strings(node.quasi), ...(quasi.expressions as t.Expression[])];
  const call = pinnedTo(node).reduce(pin, b.at(b.call(tag, args), node));
  return inheritComments(call, x.copyOf(node));
}
