import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import { isResizingMethod } from "../../find/array-use";
import { replaces } from "../../known/knowledge";
import { UNKNOWN } from "../../known/value";
import { referenceOf } from "../../syntax/binding";
import { isSubpattern } from "../../syntax/roles";
import { isMember, literalKey, replaceChildren, unwrap, type Member } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { simplifyKey } from "./simplify";
import { expandChild } from "./children";

/** Expands what a declaration binds or an assignment writes to. */
export function expandPattern<N extends t.Node>(x: Expansion, node: N): N {
  const expand = (): N =>
    replaceChildren(x.copyOf(node), (child, key) =>
      isSubpattern(node, key) ? expandPattern(x, child) : expandChild(x, node, child, key),
    );
  const result = node.type.endsWith("Pattern") ? x.outOfOrder(expand) : expand();
  const reference = referenceOf(result);
  if (isMember(node) || reference?.role === "write") refuseWrite(x, result);
  if (reference?.role === "write" && reference.binding.isCounter) {
    x.counters.write(reference.binding, UNKNOWN, x.place);
  }
  return simplifyKey(result);
}

/** Refuses to write to `target` where the code around it was generated for what is there now. */
export function refuseWrite(x: Expansion, target: t.Node): void {
  const binding = referenceOf(target)?.binding;
  if (binding?.macro) throw new Refusal("macro-as-value", target);
  if (binding && x.place.scope.aliasOf(binding)) throw new Refusal("index-assigned", target);
  if (x.place.named.length === 0) return;

  const path = x.knowledge.pathOf(target);
  const replaced = path && x.place.named.find((tuple) => replaces(path, tuple.path));
  if (replaced) throw new Refusal("tuple-assigned", target, { name: replaced.path.text });
  if (isMember(target) && literalKey(target) === "length") refuseResize(x, target);
}

export function refuseResizingCall(x: Expansion, callee: t.Node): void {
  const member = unwrap(callee);
  if (isMember(member) && isResizingMethod(literalKey(member))) refuseResize(x, member);
}

/** Refuses `member`, which changes the length of its object, if `typle` named that object. */
export function refuseResize(x: Expansion, member: Member): void {
  if (x.place.named.length === 0) return;
  const key = x.knowledge.pathOf(member.object)?.key;
  const resized = x.place.named.find(({ path }) => path.key === key);
  if (resized) throw new Refusal("tuple-resized", member, { name: resized.path.text });
}
