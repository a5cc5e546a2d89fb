// typleInline, and the calls of what it gives.
import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import { asCallOf, type MacroCall } from "../../find/macros";
import { Evaluator, valueOf } from "../../known/evaluate";
import { knownAs } from "../../known/knowledge";
import { isClosure, type Closure } from "../../known/value";
import { bindingOf, temporary, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import {
  boundIdentifiers,
  lexicalIdentifiers,
  hoistedIdentifiers,
} from "../../syntax/declarations";
import { isProduced, produced } from "../../syntax/produced";
import { enumMembers } from "../../syntax/typescript";
import { joinEffects } from "../../syntax/sequence";
import { isFunction, isFunctionLiteral, unwrap } from "../../syntax/walk";
import { expandDemanded, expandExpression } from "../descent/expressions";
import { hold } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { demandArguments } from "../macros/demand";
import { importCase, isImported } from "../macros/unknown-source";
import { fileOf } from "../../syntax/files";
import { deferFunction, ordinaryForm, withDefinitions } from "./definitions";
import { copiesUnseen, traitsOf } from "./traits";
import { writeCall } from "./write-call";

/** `typleInline(f)` becomes `f`, known to be inline. `holder` is the variable that it initialises. */
export function expandInline(x: Expansion, call: MacroCall, holder?: Binding): t.Expression {
  const source = unwrap(demandArguments(call, 1, 1)[0]);
  if (isFunctionLiteral(source)) {
    if (holder) return produced(deferFunction(x, holder, source, true));
    return produced(knownAs(ordinaryForm(x, source), x.closureOf(source, true)));
  }
  const code = expandDemanded(x, source);
  const isName = bindingOf(source) !== undefined;
  const closure = isName && valueOf(x.knowledge, code);
  if (isClosure(closure)) {
    const demandedBy = fileOf(closure.node) && !fileOf(source) ? source : undefined;
    return produced(knownAs(unwrap(code), { ...closure, inline: true, demandedBy }));
  }
  if (x.place.lenient && isName && !isImported(source)) return code;
  throw new Refusal("not-inlinable", source, {}, isImported(source) ? importCase(x) : undefined);
}

/** Expands an argument or a callback. A function written in place is deferred, in a variable of its own. */
export function expandOperand(
  x: Expansion,
  source: t.Expression,
  effects: t.Statement[],
): t.Expression {
  const call = asCallOf("typleInline", source);
  const node = unwrap(call ? demandArguments(call, 1, 1)[0] : source);
  if (!isFunctionLiteral(node) || (!call && !copiesUnseen(node)))
    return expandExpression(x, source);
  const binding = temporary("callback");
  const stub = produced(deferFunction(x, binding, node, true));
  x.knowledge.learn(binding, { value: valueOf(x.knowledge, stub) });
  effects.push(b.define("const", binding, stub));
  return b.variable(binding);
}

/** The function that `callee` is, if a call of it here is written out. */
export function inlineClosure(
  x: Expansion,
  callee: t.Expression,
  site: t.Node,
): Closure | undefined {
  const closure = x.file.hasInline && valueOf(x.knowledge, callee);
  if (!isClosure(closure) || !closure.inline) return undefined;
  const { needsReceiver, usesThis, self, free } = traitsOf(closure.node);
  const { receiver, strict, lenient, enclosing } = x.place;
  const isMethodCall = unwrap(callee).type === "MemberExpression";
  const meansTheSame =
    (!needsReceiver || closure.receiver === receiver) &&
    closure.strict === strict &&
    !(usesThis && isMethodCall) &&
    (!self || self.stable) &&
    !enclosing.some((host) => hidesForGood(host, free));
  const isWrittenOut = meansTheSame && x.imports?.canWriteOut(closure, site) !== false;
  if (!isWrittenOut) x.critic?.inline(callee, meansTheSame ? "module" : "place");
  return isWrittenOut && !(lenient && isActive(x, closure.node)) ? closure : undefined;
}

function isActive(x: Expansion, node: t.Function): boolean {
  let call = x.place.calls;
  while (call && call.node !== node) call = call.outer;
  return call !== undefined;
}

/** A parameter property or a member of a namespace or an enum is also a key, so it cannot be renamed out of the way. */
function hidesForGood(host: t.Node, free: readonly Binding[]): boolean {
  const properties = isFunction(host)
    ? host.params.filter(({ type }) => type === "TSParameterProperty")
    : [];
  const members =
    host.type === "TSEnumDeclaration"
      ? enumMembers(host).flatMap(({ id }) => boundIdentifiers(id))
      : [];
  // Another block of the enum may have any name.
  if (host.type === "TSEnumDeclaration" && bindingOf(host.id)?.assigned) return free.length > 0;
  const exported = host.type === "TSModuleBlock" ? host.body.flatMap(exportedIdentifiers) : [];
  return [...properties.flatMap(boundIdentifiers), ...exported, ...members].some((id) =>
    free.some((binding) => binding.name === id.name && binding !== bindingOf(id)),
  );
}

function exportedIdentifiers(member: t.Statement): t.Identifier[] {
  const isExported = member.type === "ExportNamedDeclaration";
  return isExported ? [...lexicalIdentifiers(member), ...hoistedIdentifiers([member])] : [];
}

/** In `adder(2)(y)`, nothing else sees the function that the first copy gives. */
function calledAtOnce(x: Expansion, callee: t.Expression): t.Expression {
  const closure = isProduced(callee) && isFunctionLiteral(callee) && valueOf(x.knowledge, callee);
  return isClosure(closure) && copiesUnseen(closure.node)
    ? knownAs(callee, { ...closure, inline: true })
    : callee;
}

/** A call, written out if its callee is inline. `otherwise` makes an ordinary call of the expanded callee. */
export function expandCall(
  x: Expansion,
  node: t.CallExpression,
  otherwise: (callee: t.Expression) => t.Expression,
): t.Expression {
  return withDefinitions(x, () => {
    const effects: t.Statement[] = [];
    const source = node.callee as t.Expression;
    const isDirect = asCallOf("typleInline", source) !== undefined;
    const code = isDirect
      ? expandOperand(x, source, effects)
      : calledAtOnce(x, expandExpression(x, source));
    const closure = inlineClosure(x, code, node);
    if (!closure)
      return effects.length > 0 ? joinEffects(effects, otherwise(code)) : otherwise(code);

    const callee = traitsOf(closure.node).self && hold(x, code, "callee", effects);
    if (!callee) {
      const evaluator = new Evaluator(x.knowledge);
      evaluator.value(code);
      effects.push(...evaluator.effects);
    }
    const expandArgument = (argument: t.CallExpression["arguments"][number]): b.Item => {
      if (argument.type !== "SpreadElement")
        return expandOperand(x, argument as t.Expression, effects);
      return b.spread(expandExpression(x, argument.argument));
    };
    const args = x.demanding(() => node.arguments.map(expandArgument));
    const call: MacroCall = { macro: "typleInline", node };
    return b.at(
      joinEffects(effects, writeCall(x, { call, closure, callee, keepsPurity: true }, args)),
      node,
    );
  });
}
