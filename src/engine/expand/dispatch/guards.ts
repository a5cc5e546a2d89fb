// What stands in front of the copies of `typle`.
import type * as t from "@babel/types";
import { acceptedLengths, NOT_A_TUPLE } from "../../../runtime/accepted-lengths";
import * as b from "../../syntax/build";
import { asserted } from "../../syntax/typescript";
import { clone } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import type { DispatchArguments } from "./options";

const HAS_PAIR = "typle: cannot unroll an iteration over a string with a surrogate pair";

/** Throws as the plain definition does. The other lengths have to equal the first, so only that is tested. */
export function checkIsLength(x: Expansion, length: t.Expression): t.Statement {
  const isOther = b.binary(b.binary(clone(length), ">>>", b.number(0)), "!==", clone(length));
  return b.ifThen(isOther, x.names.throwError("TypeError", b.string(NOT_A_TUPLE)));
}

/**
 * The iterator of a string takes a surrogate pair in one step, and an index takes half. Arrays and typed
 * arrays skip the test by their `copyWithin`: V8 folds a method of a known prototype, but not `typeof`.
 */
export function checkIteration(x: Expansion, tuple: t.Expression): t.Statement {
  const value = (): t.Expression =>
    x.settings.typescript ? asserted(clone(tuple), { type: "TSAnyKeyword" }) : clone(tuple);
  const isUnusual = b.unary("!", b.property(value(), "copyWithin"));
  const isString = b.binary(b.unary("typeof", value()), "===", b.string("string"));
  const pair: t.Expression = { type: "RegExpLiteral", pattern: "[\\ud800-\\udbff]", flags: "" };
  const test = b.and(b.and(isUnusual, isString), b.call(b.property(pair, "test"), [value()]));
  return b.ifThen(test, x.names.throwError("RangeError", b.string(HAS_PAIR)));
}

/** Throws as the plain definition does. */
export function checkLengths(
  x: Expansion,
  found: t.Expression[],
  { min, max }: DispatchArguments,
): t.Statement[] {
  const compare = (operator: "!==" | "<" | ">", bound: number): t.Expression =>
    b.binary(clone(found[0]), operator, b.number(bound));
  const failures = found
    .slice(1)
    .map((other): t.Expression => b.binary(clone(found[0]), "!==", clone(other)));
  if (min === max) failures.push(compare("!==", min));
  if (min < max && min > 0) failures.push(compare("<", min));
  if (min < max && max < Infinity) failures.push(compare(">", max));
  if (failures.length === 0) return [];
  const texts = [acceptedLengths(found.length, min, max), ...found.slice(1).map(() => " and "), ""];
  const failure = x.names.throwError("RangeError", b.template(texts, found.map(clone)));
  return [b.ifThen(failures.reduce(b.or), failure)];
}
