import type * as t from "@babel/types";
import { isForCall, isForFunction, isForNext, pin } from "../syntax/annotations";
import { forEachChild, isFunction, isWrapper, walk } from "../syntax/walk";

/**
 * A parser gives a comment to the outermost node after it, and to the one before. This pins each annotation in
 * `statements` to the call or the function that it speaks of, which expansion may move, copy or drop.
 */
export function pinAnnotations(program: t.Program, statements: ReadonlySet<t.Statement>): void {
  const taken = new Set<t.Comment>();
  const holders: t.Node[] = [...program.body];
  const visit = (node: t.Node): void => {
    if (node.trailingComments) holders.push(node);
    node.leadingComments &&= node.leadingComments.filter((comment) => {
      if (isForNext(comment)) taken.add(comment);
      const subject = isForCall(comment)
        ? leadingCall(node)
        : isForFunction(comment) && literal(node);
      if (subject) pin(subject, comment);
      return !subject;
    });
  };
  for (const statement of statements) walk(statement, visit);
  for (const node of taken.size > 0 ? holders : []) {
    node.trailingComments &&= node.trailingComments.filter((comment) => !taken.has(comment));
  }
}

/** The outermost call that starts where `node` does. */
function leadingCall(node: t.Node): t.Node | undefined {
  if (/^((Optional)?Call|New|TaggedTemplate)Expression$/.test(node.type)) return node;
  if (isWrapper(node)) return leadingCall(node.expression);
  let first: t.Node | undefined;
  forEachChild(node, (child) => (first ??= child));
  const start = (first?.extra?.parenStart as number | undefined) ?? first?.start;
  return first && (first.start === node.start || start === node.start)
    ? leadingCall(first)
    : undefined;
}

function literal(node: t.Node): t.Node | undefined {
  return isFunction(node) && node.type.endsWith("Expression") ? node : undefined;
}
