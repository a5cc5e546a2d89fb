// The comments that tools read.
import type * as t from "@babel/types";

const FOR_CALL = /[#@]__(PURE|INLINE|NOINLINE)__/;
const FOR_FUNCTION = /[#@]__NO_SIDE_EFFECTS__/;
const FOR_COVERAGE = /^[\s*]*(istanbul|c8|v8) ignore next\b/;
const FOR_LINE = /^[\s*]*(@ts-(ignore|expect-error)|(istanbul|c8|v8) ignore (next|if|else))\b/;
const ANY = /^[\s*]*(?:[#@]|webpack[A-Z]|turbopack[A-Z]|(?:istanbul|c8|v8) ignore)/;

export const isForCall = ({ value }: t.Comment): boolean => FOR_CALL.test(value);
export const isForFunction = ({ value }: t.Comment): boolean => FOR_FUNCTION.test(value);
export const isForCoverage = ({ value }: t.Comment): boolean => FOR_COVERAGE.test(value);
export const isAnnotation = ({ value }: t.Comment): boolean => ANY.test(value);

/** Whether `comment` speaks of whatever comes next, and so cannot outlive that. */
export function isForNext(comment: t.Comment): boolean {
  return isForCall(comment) || isForFunction(comment) || FOR_LINE.test(comment.value);
}

// A property, so that it goes wherever its node goes, and nowhere else.
const PINNED = Symbol("pinned");
type Annotated = t.Node & { [PINNED]?: readonly t.Comment[] };

const NONE: readonly t.Comment[] = [];

export function pin<N extends t.Node>(node: N, comment: t.Comment): N {
  (node as Annotated)[PINNED] = [...pinnedTo(node), comment];
  return node;
}

export function pinnedTo(node: t.Node): readonly t.Comment[] {
  return (node as Annotated)[PINNED] ?? NONE;
}

/** The `__PURE__` of a call. */
export function purityOf(node: t.Node): t.Comment | undefined {
  return pinnedTo(node).find(({ value }) => value.includes("__PURE__"));
}
