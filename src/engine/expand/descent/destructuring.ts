// Binds a pattern to a value. Known data is taken apart now: `const [hi, lo] = [a, b]` builds no array.
import type * as t from "@babel/types";
import { factOfVariable } from "../../known/declared";
import { settle, shapeOf, valueOf } from "../../known/evaluate";
import { NOTHING } from "../../known/knowledge";
import { plainItems } from "../../known/literals";
import { keysOf } from "../../known/members";
import {
  certainLength,
  lastingLength,
  isClosure,
  typeOf,
  UNKNOWN,
  type Known,
  isObject,
} from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { inheritComments } from "../../syntax/comments";
import { boundIdentifiers } from "../../syntax/declarations";
import { isDerived, isProduced, produced } from "../../syntax/produced";
import { splitEffects, takeEffects } from "../../syntax/sequence";
import { clone, isAnonymous, isFunctionLiteral, unwrap, writtenKey } from "../../syntax/walk";
import { asRepeatable, hold, readElements, readMember } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { expandExpression } from "./expressions";
import { expandPattern } from "./patterns";

/** Where the variables of a pattern go. */
export interface Target {
  /** Absent for an assignment. */
  kind: t.VariableDeclaration["kind"] | undefined;
  statements: t.Statement[];
  /** Every variable is declared, even if all its uses could be its value. */
  keepsNames?: boolean;
}

/** `pattern` is source, and `code` is expanded and has not run yet. */
export function bindPattern(
  x: Expansion,
  target: Target,
  pattern: t.Node,
  code: t.Expression,
): void {
  const isLexical = target.kind === "const" || target.kind === "let";
  if (pattern.type === "Identifier" && isLexical) return bindVariable(x, target, pattern, code);
  if (pattern.type === "AssignmentPattern") return bindDefault(x, target, pattern, code);
  if (pattern.type === "ArrayPattern" && bindElements(x, target, pattern, code)) return;
  if (pattern.type === "ObjectPattern" && bindMembers(x, target, pattern, code)) return;
  x.critic?.pattern(pattern);
  bindAsWritten(x, target, pattern, code);
}

function bindAsWritten(
  x: Expansion,
  { kind, statements }: Target,
  source: t.Node,
  code: t.Expression,
): void {
  for (const id of kind ? boundIdentifiers(source) : [])
    x.knowledge.learn(x.variableOf(id), NOTHING);
  const pattern = expandPattern(x, source) as t.LVal;
  statements.push(kind ? b.declare(kind, [[pattern, code]]) : b.statement(b.assign(pattern, code)));
}

function bindVariable(x: Expansion, target: Target, id: t.Identifier, code: t.Expression): void {
  const binding = x.variableOf(id);
  const isPlainLet = binding.kind === "let" && !binding.isForwardable && !binding.isCounter;
  const isConstant = binding.stable && (!isPlainLet || isFunctionLiteral(unwrap(code)));
  const isNeeded = binding.namesTag || binding.maybeUsedEarly || binding.isWrittenOut;
  const mayGo = isConstant && x.inCopy && !target.keepsNames && !isNeeded;
  const fact = isConstant ? factOfVariable(x.knowledge, binding, code) : NOTHING;
  x.knowledge.learn(binding, fact);
  // A loop may be expanded again, knowing less. A trial must leave the real declaration as it is.
  if (!target.keepsNames) x.place.scope.alias(binding, undefined);
  if (mayGo && !fact.resized && !fact.assumed && (binding.isForwardable || isDerived(code))) {
    const effects: t.Statement[] = [];
    const value = asRepeatable(x, takeEffects(code, effects), effects);
    if (value) {
      for (const effect of effects) target.statements.push(effect);
      return x.place.scope.alias(binding, value);
    }
  }
  if (isClosure(fact.value) && fact.value.inline && bindingOf(code))
    x.definitions.push({ binding, code });
  const kind = binding.stable && binding.isForwardable ? "const" : (target.kind as "const");
  target.statements.push(b.declare(kind, [[declared(x, id, binding), code]]));
}

/** The type of a parameter may speak of what is gone. */
function declared(x: Expansion, id: t.Identifier, binding: Binding): t.LVal {
  return binding.kind === "parameter" || binding.kind === "rest"
    ? b.at(b.variable(binding, "declare"), id)
    : expandPattern(x, id);
}

function bindDefault(
  x: Expansion,
  target: Target,
  pattern: t.AssignmentPattern,
  code: t.Expression,
): void {
  const known = valueOf(x.knowledge, code);
  const type = typeOf(known);
  if (certainLength(known) !== undefined || (type !== UNKNOWN && type !== "undefined"))
    return bindPattern(x, target, pattern.left, code);
  if (type === UNKNOWN && isAnonymous(pattern.right)) {
    // Only a pattern gives it the name of the variable.
    return bindAsWritten(x, target, { type: "ArrayPattern", elements: [pattern] }, b.array([code]));
  }
  const given = hold(x, code, "given", target.statements);
  const fallback = (): t.Expression => expandExpression(x, pattern.right);
  if (type === "undefined") return bindPattern(x, target, pattern.left, fallback());
  const isMissing = b.binary(clone(given), "===", x.names.literal(undefined));
  bindPattern(
    x,
    target,
    pattern.left,
    produced(b.conditional(isMissing, x.counters.maybe(fallback), given)),
  );
}

function bindElements(
  x: Expansion,
  target: Target,
  pattern: t.ArrayPattern,
  code: t.Expression,
): boolean {
  const parts = pattern.elements;
  const items = plainItems(splitEffects(code).value);
  const length = items?.length ?? lastingLength(x.iterating(shapeOf(x.knowledge, code).value));
  if (length === undefined || !keepsOrder(target, parts)) return false;
  const value = takeEffects(code, target.statements);
  const missing = (): t.Expression => x.names.literal(undefined);

  if (items && bindsAtOnce(x, target, parts)) {
    for (let i = 0; i < Math.max(length, parts.length); i++) {
      const [part, item] = [parts[i], produced(items[i] ?? missing())];
      if (part) bindPattern(x, target, part, item);
      else target.statements.push(b.discard(item));
    }
    return true;
  }
  const held = items?.map((item) => hold(x, item ?? missing(), "item", target.statements));
  const elements = held ?? readElements(x, hold(x, value, "tuple", target.statements), 0, length);
  x.budget.spend(length);
  for (const [i, part] of parts.entries()) {
    if (part?.type === "RestElement") {
      const rest = x.madeBy(b.array(elements.slice(i)), unwrap(part.argument));
      bindPattern(x, target, part.argument, produced(rest));
    } else if (part) {
      bindPattern(x, target, part, produced(elements[i] ?? missing()));
    }
  }
  return true;
}

/** Whether declaring each variable before the next item runs shows no difference. */
function bindsAtOnce(x: Expansion, { kind }: Target, parts: (t.Node | null)[]): boolean {
  const isFresh = (part: t.Node): boolean =>
    part.type === "Identifier" && !x.variableOf(part).usedEarly;
  return (kind === "const" || kind === "let") && parts.every((part) => !part || isFresh(part));
}

/** An assignment evaluates a target such as `a[f()]` before it reads the element for a default or a rest. */
function keepsOrder({ kind }: Target, parts: (t.Node | null)[]): boolean {
  const readsFirst = (part: t.Node | null): boolean =>
    part?.type === "AssignmentPattern" || part?.type === "RestElement";
  return kind !== undefined || !parts.some(readsFirst);
}

function bindMembers(
  x: Expansion,
  target: Target,
  pattern: t.ObjectPattern,
  code: t.Expression,
): boolean {
  const data = valueOf(x.knowledge, code);
  const isKnown = isObject(data) && !data.isEnum;
  // Reading each member is the same, and lets finish/tidy see that the object is not needed.
  const { type } = unwrap(splitEffects(code).value);
  const mayBeLiteral =
    bindingOf(code)?.kind === "generated" ||
    type === "ObjectExpression" ||
    (type === "ConditionalExpression" && isProduced(code));
  const readsMembers =
    pattern.properties.length > 0 && pattern.properties.at(-1)?.type !== "RestElement";
  const parts = pattern.properties.map((part) => (part.type === "RestElement" ? part : part.value));
  if (!(isKnown || (mayBeLiteral && readsMembers)) || !keepsOrder(target, parts)) return false;
  const keys = pattern.properties.map((part) =>
    part.type === "RestElement" ? "" : keyOf(x, part),
  );
  if (keys.includes(undefined)) return false;
  const held = hold(x, code, "object", target.statements);
  for (const [i, part] of pattern.properties.entries()) {
    const { length } = target.statements;
    if (part.type === "RestElement")
      bindPattern(x, target, part.argument, restOf(x, held, data, keys.slice(0, i), part));
    else bindPattern(x, target, part.value, readMember(x, held, data, keys[i] as string));
    if (target.statements[length])
      inheritComments(target.statements[length], part, target.statements.at(-1));
  }
  return true;
}

function keyOf(x: Expansion, part: t.ObjectProperty): string | undefined {
  if (!part.computed) return writtenKey(part);
  const key = x.onTrial(() => settle(x.knowledge, expandExpression(x, part.key as t.Expression)));
  return key?.effects.length === 0 ? String(key.value) : undefined;
}

function restOf(
  x: Expansion,
  held: t.Expression,
  data: Known,
  taken: unknown[],
  part: t.RestElement,
): t.Expression {
  const others = (keysOf(data) ?? []).filter((key) => !taken.includes(key));
  x.budget.spend(others.length);
  const object = b.object(others.map((key) => [key, readMember(x, held, data, key)]));
  return produced(x.madeBy(object, unwrap(part.argument)));
}
