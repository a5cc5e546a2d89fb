// The local arrays that are never indexed statically. finish/tidy/scalars reports those that sometimes are.
import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { bindingOf } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { contains, unwrap } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { hasAny, isMacroArray, rolesAt } from "./roles";

/**
 * Whether an array from a macro is built for the sake of an index such as `row * 4 + column`, of which this copy
 * knows a part. Any other index may be meant as a look-up.
 */
export function keepsArray(x: Expansion, { object, property }: t.MemberExpression): boolean {
  const array = bindingOf(object);
  const index = unwrap(property);
  if (!array || !isMacroArray(array)) return false;
  if (index.type !== "BinaryExpression" || !/^[+-]$/.test(index.operator)) return false;
  const isKnownHere = (part: t.Node): boolean =>
    typeof valueOf(x.knowledge, part) === "number" &&
    (isProduced(part) || part.type !== "NumericLiteral");
  // An index that rests on the length of the array may yet become static.
  if (
    ![index.left, index.right].some(isKnownHere) ||
    contains(index, (part) => bindingOf(part) === array)
  )
    return false;
  const roles = rolesAt(x.place, array);
  return (
    roles.size > 0 && !hasAny(roles, "argument", "iterated", "member read", "operand", "other")
  );
}
