// What expansion notes on a node for the stages after it. Each note is a property, so every copy of
// the node carries it along.
import type * as t from "@babel/types";
import { isMember, isWrapper, unwrap } from "./walk";

const PRODUCED = Symbol("produced");
const ACCESS = Symbol("access");
const NAME = Symbol("name");
const METHOD = Symbol("method");
type Marked = t.Node & { [METHOD]?: true; [PRODUCED]?: true; [ACCESS]?: Access; [NAME]?: string };

/**
 * Marks an expression that expansion put in the place of another. The code around it may be folded,
 * and it must not gain a meaning from its new place: see finish/values.ts.
 */
export function produced(node: t.Expression): t.Expression {
  (node as Marked)[PRODUCED] = true;
  return node;
}

export function isProduced(node: t.Node): boolean {
  return (node as Marked)[PRODUCED] === true || (isWrapper(node) && isProduced(node.expression));
}

/** Whether `code` is produced, or is a member whose object or key is. */
export function isDerived(code: t.Node): boolean {
  if (isProduced(code)) return true;
  const node = unwrap(code);
  if (node.type === "OptionalCallExpression") return isDerived(node.callee);
  return isMember(node) && (isDerived(node.property) || isDerived(node.object));
}

/** A member of known data has no getter. An effect could change what a `read` gives, but not a `fixed` one. */
export type Access = "read" | "fixed";

export function accessed<N extends t.Node>(member: N, access: Access): N {
  (member as Marked)[ACCESS] = access;
  return member;
}

export function accessOf(code: t.Node): Access | undefined {
  const node = unwrap(code);
  return node.type === "MemberExpression" ? (node as Marked)[ACCESS] : undefined;
}

/** Notes the name that an anonymous function has where it stands, before it moves. */
export function keepName(anonymous: t.Node, name: string): void {
  (unwrap(anonymous) as Marked)[NAME] ??= isProduced(anonymous) ? "" : name;
}

export function keptName(code: t.Node): string | undefined {
  return (unwrap(code) as Marked)[NAME];
}

/** A method as a value that can move. Unlike a `function` it is no constructor, so finish/values makes it one again. */
export function detachMethod(method: t.ObjectMethod): t.Expression {
  const detached = { ...method, type: "FunctionExpression", id: null, [METHOD]: true };
  return detached as unknown as t.Expression;
}

export function isDetachedMethod(code: t.Node): boolean {
  return (unwrap(code) as Marked)[METHOD] === true;
}
