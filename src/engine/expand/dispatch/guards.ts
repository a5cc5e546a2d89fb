// What the plain definition of `typle` throws, in the same order and words.
import type * as t from "@babel/types";
import { acceptedLengths, NOT_A_TUPLE } from "../../../runtime/accepted-lengths";
import * as b from "../../syntax/build";
import { asserted } from "../../syntax/typescript";
import { clone } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import type { DispatchArguments } from "./options";

/**
 * The other lengths have to equal the first, so only that is tested. Arrays and typed arrays skip the tests
 * by their `copyWithin`: V8 folds a method of a known prototype, but not `typeof`.
 */
export function checkTuples(
  x: Expansion,
  tuples: t.Expression[],
  firstLength: t.Expression | undefined,
): t.Statement[] {
  const failures = tuples.map((tuple): t.Expression =>
    b.binary(b.unary("typeof", clone(tuple)), "!==", b.string("object")),
  );
  if (firstLength) {
    const whole = b.binary(clone(firstLength), ">>>", b.number(0));
    failures.unshift(b.binary(whole, "!==", clone(firstLength)));
  }
  if (failures.length === 0) return [];
  const untyped = (code: t.Expression): t.Expression =>
    x.settings.typescript ? asserted(code, { type: "TSAnyKeyword" }) : code;
  const lacksMethod = tuples.map((tuple): t.Expression =>
    b.unary("!", b.property(untyped(clone(tuple)), "copyWithin")),
  );
  const test = b.and(lacksMethod.reduce(b.or), failures.reduce(b.or));
  return [b.ifThen(test, x.names.throwError("TypeError", b.string(NOT_A_TUPLE)))];
}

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
