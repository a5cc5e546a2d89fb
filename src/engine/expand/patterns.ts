import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { isResizingMethod } from "../find/array-use";
import { replaces } from "../known/knowledge";
import { referenceOf } from "../syntax/binding";
import { copyNode } from "../syntax/comments";
import { isSubpattern } from "../syntax/roles";
import { isMember, literalKey, replaceChildren, unwrap, type Member } from "../syntax/walk";
import type { Expansion } from "./expansion";
import { simplifyKey } from "./folding";
import { expandChild } from "./nodes";

/** Expands what a declaration binds or an assignment writes to. */
export function expandPattern<N extends t.Node>(x: Expansion, node: N): N {
  const result = replaceChildren(copyNode(node, x.annotations), (child, key) =>
    isSubpattern(node, key) ? expandPattern(x, child) : expandChild(x, node, child, key),
  );
  if (isMember(node) || referenceOf(node)?.role === "write") refuseWrite(x, result);
  return simplifyKey(result);
}

/** Refuses to write to `target` where the code around it was generated for what is there now. */
export function refuseWrite(x: Expansion, target: t.Node): void {
  if (referenceOf(target)?.binding.macro) throw new Refusal("macro-as-value", target);
  if (!x.knowledge.inCopy) return;
  const fact = x.knowledge.factOf(target);
  if (fact.kind === "value" && fact.inline) throw new Refusal("index-assigned", target);

  const path = x.knowledge.pathOf(target);
  const replaced = path && x.knowledge.namedTuples.find((tuple) => replaces(path, tuple));
  if (replaced) throw new Refusal("tuple-assigned", target, { name: replaced.text });
  if (isMember(target) && literalKey(target) === "length") refuseResize(x, target);
}

export function refuseResizingCall(x: Expansion, callee: t.Node): void {
  const member = unwrap(callee);
  if (isMember(member) && isResizingMethod(literalKey(member))) refuseResize(x, member);
}

/** Refuses `member`, which changes the length of its object, if `typle` named that object. */
export function refuseResize(x: Expansion, member: Member): void {
  if (x.knowledge.namedTuples.length === 0) return;
  const key = x.knowledge.pathOf(member.object)?.key;
  const resized = x.knowledge.namedTuples.find((tuple) => tuple.key === key);
  if (resized) throw new Refusal("tuple-resized", member, { name: resized.text });
}
