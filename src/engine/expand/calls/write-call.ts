// One call of a function, written out: the one mechanism behind callbacks and inline functions.
//
//     rotl(a ^ b, 7)   becomes   const _x = a ^ b;  and then  (_x << 7) | (_x >>> 25)
import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { valueOf } from "../../known/evaluate";
import type { Activation, Callee } from "../../known/fate";
import { knownAs } from "../../known/knowledge";
import { isClosure, UNKNOWN, type Closure } from "../../known/value";
import { purityOf } from "../../syntax/annotations";
import { bindingOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { addLeadingComments, commentsOf } from "../../syntax/comments";
import { boundIdentifiers, valueParameters } from "../../syntax/declarations";
import { fileOf } from "../../syntax/files";
import { produced } from "../../syntax/produced";
import { joinEffects, keptWhole } from "../../syntax/sequence";
import { clone, type FunctionLiteral } from "../../syntax/walk";
import { expandFunction } from "../descent/functions";
import type { Expansion } from "../expansion";
import { holdArguments, bindParameters, type Arguments } from "./arguments";
import { expandBodyAsValue, resultOf } from "./body";
import { traitsOf } from "./traits";

/** Writing out even an empty call takes as long as copying this many nodes. */
const NODES_FOR_A_CALL = 16;

export interface Call {
  /** The macro, or the call of an inline function. */
  call: MacroCall;
  closure: Closure;
  /** Stable code for the function itself, where it uses its own name. */
  callee?: t.Expression;
  /** A `__PURE__` on the call speaks of this one copy. */
  keepsPurity?: boolean;
}

/** `items` are expanded, and have not run yet. */
export function writeCall(
  x: Expansion,
  { call, closure, callee, keepsPurity }: Call,
  items: b.Item[],
): t.Expression {
  const { node } = closure;
  const { declared, self, opens, declaresFunctions } = traitsOf(node);
  const effects: t.Statement[] = [];
  const args = holdArguments(x, valueParameters(node), items, effects);
  const region = { declared, closure, activation: activationOf(x, call, closure, args) };
  const write = (): t.Expression =>
    x.copy(call, region, () => {
      if (closure.inline) x.budget.spend(NODES_FOR_A_CALL);
      if (self) x.place.scope.alias(x.place.scope.resolve(self), callee);
      if (opens && (closure.strict || !declaresFunctions)) return opened(x, node, args);
      x.critic?.function(closure);
      return called(x, node, args);
    });
  const value = closure.inline ? deeper(x, call.node, closure, write) : write();
  return joinEffects(effects, keptWhole(value, keepsPurity ? purityOf(call.node) : undefined));
}

function deeper(
  x: Expansion,
  site: t.Node,
  { node, scope, demandedBy }: Closure,
  write: () => t.Expression,
): t.Expression {
  const outer = x.place.calls;
  const depth = (outer?.depth ?? 0) + 1;
  const limit = x.settings.limits.maxDepth;
  if (depth > limit) throw new Refusal("too-deep", site, { limit });
  const isImported = fileOf(node) !== undefined && !scope.isCopy;
  return x.within({ calls: { node, site, depth, outer, isImported, demandedBy } }, write);
}

function activationOf(
  x: Expansion,
  call: MacroCall,
  { node, scope }: Closure,
  { held }: Arguments,
): Activation {
  const callees = new Map<Binding, Callee>();
  valueParameters(node).forEach((parameter, i) => {
    const binding = bindingOf(parameter);
    const given = binding && held[i] && valueOf(x.knowledge, held[i]);
    if (binding && isClosure(given))
      callees.set(binding, { node: given.node, outer: given.scope.activation });
  });
  const site = { call: call.node, caller: x.place.scope.activation };
  return { id: String(x.newId()), node, outer: scope.activation, callees, site };
}

function opened(x: Expansion, node: t.Function, args: Arguments): t.Expression {
  const parameters = valueParameters(node);
  for (const id of parameters.flatMap(boundIdentifiers)) x.variableOf(id).becomeTemporary();
  const effects: t.Statement[] = [];
  const value = x.within({ hasBlock: false }, () => {
    bindParameters(x, { kind: "let", statements: effects }, parameters, args);
    return expandBodyAsValue(x, node);
  });
  // The comments of a function that is defined elsewhere stay there.
  const comments = x.place.calls?.node === node ? [] : [node, ...node.params].flatMap(commentsOf);
  return addLeadingComments(joinEffects(effects, value), comments);
}

/** `(async (x) => ...)(t[0])`, without the parameters whose values are known. */
function called(x: Expansion, node: t.Function, args: Arguments): t.Expression {
  const parameters = valueParameters(node);
  x.onTrial(() =>
    bindParameters(x, { kind: "let", statements: [], keepsNames: true }, parameters, args),
  );
  const isKnown = args.held.map((code, i) => {
    const binding = parameters[i]?.type === "Identifier" ? x.variableOf(parameters[i]) : undefined;
    if (
      !binding?.stable ||
      binding.namesTag ||
      binding.resize ||
      valueOf(x.knowledge, code) === UNKNOWN
    )
      return false;
    x.place.scope.alias(binding, code);
    return true;
  });
  const copy = x.within({ onTrial: false, statement: undefined }, () => expandFunction(x, node));
  const params = valueParameters(copy).filter((_, i) => !isKnown[i]);
  const type = node.type === "ArrowFunctionExpression" ? node.type : "FunctionExpression";
  const callee = { ...copy, type, id: null, params, leadingComments: null } as FunctionLiteral;
  const isTaken = (i: number): boolean => i < parameters.length || traitsOf(node).countsArguments;
  const passed: b.Item[] = args.held.filter((_, i) => !isKnown[i] && isTaken(i)).map(clone);
  const call = b.at(
    b.call(callee, args.others ? [...passed, b.spread(args.others)] : passed),
    node,
  );
  const { body } = copy;
  const result = resultOf(x, body.type === "BlockStatement" ? body.body : [b.returns(body)]);
  return produced(node.async || node.generator ? call : knownAs(call, result));
}
