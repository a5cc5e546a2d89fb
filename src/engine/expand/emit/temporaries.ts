// Expansion puts every value that it needs twice, or later, in a variable. finish/ takes the needless ones out.
import type * as t from "@babel/types";
import { factOfVariable } from "../../known/declared";
import { settle, valueOf } from "../../known/evaluate";
import { memberOf } from "../../known/members";
import { isObject, isStatic, isTuple, type Known, type Primitive } from "../../known/value";
import { indexOfKey } from "../../find/array-use";
import { isAliasable, isStable, temporary } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { inheritComments } from "../../syntax/comments";
import { accessed, produced } from "../../syntax/produced";
import { takeEffects } from "../../syntax/sequence";
import { clone, type Member } from "../../syntax/walk";
import type { Expansion } from "../expansion";

/** A longer string is read from its variable, and not written again at each use. */
const LONGEST_REPEATED = 64;

export function literalFor(x: Expansion, value: Primitive, source: t.Node): t.Expression {
  return produced(inheritComments(b.at(x.names.literal(value), source), source));
}

/** Evaluates `code` as the next of `effects`, and gives code that reads the result at any time later. */
export function hold(
  x: Expansion,
  code: t.Expression,
  hint: string,
  effects: t.Statement[],
): t.Expression {
  const value = takeEffects(code, effects);
  const repeatable = asRepeatable(x, value, effects);
  if (repeatable) return repeatable;
  const binding = temporary(hint);
  x.knowledge.learn(binding, factOfVariable(x.knowledge, binding, value));
  effects.push(b.at(b.define("const", binding, produced(value)), value));
  return b.variable(binding);
}

/** A literal or stable code for `code`, if it needs no variable. */
export function asRepeatable(
  x: Expansion,
  code: t.Expression,
  effects: t.Statement[],
): t.Expression | undefined {
  const settled = settle(x.knowledge, code);
  const isLong = typeof settled?.value === "string" && settled.value.length > LONGEST_REPEATED;
  if (!settled || isLong) return isAliasable(code) ? code : undefined;
  for (const effect of settled.effects) effects.push(effect);
  return literalFor(x, settled.value, code);
}

/** `held[key]`, or its literal. `data` is what is known of `held`. */
export function readMember(
  x: Expansion,
  held: t.Expression,
  data: Known,
  key: string,
): t.Expression {
  const value = memberOf(data, key);
  if (isStatic(value)) return produced(b.at(x.names.literal(value), held));
  const index = indexOfKey(key);
  const object = clone(held);
  const member = index === undefined ? b.property(object, key) : b.element(object, b.number(index));
  return produced(b.at(withAccess(member, data, key), held));
}

export function readElements(
  x: Expansion,
  held: t.Expression,
  start: number,
  end: number,
): t.Expression[] {
  const data = valueOf(x.knowledge, held);
  return Array.from({ length: end - start }, (_, i) =>
    readMember(x, held, data, String(start + i)),
  );
}

/** Notes that `member` has no getter, if it is the `key` of known `data`. */
export function withAccess<N extends Member>(member: N, data: Known, key: string): N {
  if (!isStable(member.object)) return member;
  if (isObject(data) && data.members.has(key) && !data.isEnum) return accessed(member, "fixed");
  if (!isTuple(data) || (key !== "length" && indexOfKey(key) === undefined)) return member;
  return accessed(member, data.elements && isAliasable(member.object) ? "fixed" : "read");
}
