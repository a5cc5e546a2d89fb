// The methods that run on a static string, and that the build does not work out.
import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { isStaticMethod } from "../../known/members";
import { isStatic } from "../../known/value";
import { isDerived } from "../../syntax/produced";
import { literalKey, unwrap, type Member } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { wordsFor, type Words } from "./wording";

/** What `slice` and the other methods that are worked out can do as well. */
const PARTS = /^(charAt|codePointAt|endsWith|startsWith|substr|substring)$/;

/** What to say of a call of the expanded `callee`, if it gives the same each time that this copy runs. */
export function fixedStringCall(x: Expansion, callee: Member, args: t.Node[]): Words | undefined {
  const method = literalKey(callee);
  if (!x.inCopy || !method || !isDerived(callee.object)) return undefined;
  const isFixed = (argument: t.Node): boolean =>
    unwrap(argument).type === "RegExpLiteral" || isStatic(valueOf(x.knowledge, argument));
  if (typeof valueOf(x.knowledge, callee.object) !== "string" || !args.every(isFixed))
    return undefined;
  const kind = method === "split" ? "split" : PARTS.test(method) ? "part" : "other";
  return isStaticMethod(method) ? undefined : wordsFor("string-computed", kind, { method });
}
