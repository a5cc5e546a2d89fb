import type * as t from "@babel/types";
import { isAnnotation, isForCoverage, isForNext } from "./annotations";

export function commentsOf({
  leadingComments,
  innerComments,
  trailingComments,
}: t.Node): t.Comment[] {
  return [...(leadingComments ?? []), ...(innerComments ?? []), ...(trailingComments ?? [])];
}

export function addLeadingComments<N extends t.Node>(node: N, comments: readonly t.Comment[]): N {
  if (comments.length > 0) node.leadingComments = union(comments, node.leadingComments ?? []);
  return node;
}

export function addTrailingComments(node: t.Node, comments: readonly t.Comment[]): void {
  if (comments.length > 0) node.trailingComments = union(node.trailingComments ?? [], comments);
}

function union(first: readonly t.Comment[], second: readonly t.Comment[]): t.Comment[] {
  return [...new Set([...first, ...second])];
}

/** Hands the comments around `original` to the nodes, `first` to `last`, that take its place. */
export function inheritComments<N extends t.Node>(
  first: N,
  original: t.Node,
  last: t.Node = first,
): N {
  addLeadingComments(first, original.leadingComments ?? []);
  addTrailingComments(last, original.trailingComments ?? []);
  return first;
}

/** Collects the statements that replace others, so that no comment is lost with a replaced one. */
export class StatementList {
  readonly statements: t.Statement[] = [];
  private homeless: t.Comment[] = [];

  add(statements: t.Statement[]): void {
    if (statements.length === 0) return;
    addLeadingComments(statements[0], this.homeless);
    this.homeless = [];
    for (const statement of statements) this.statements.push(statement);
  }

  /** For replacements that already have the comments of `original`, if there are any replacements. */
  addInPlaceOf(original: t.Node, replacements: t.Statement[]): void {
    if (replacements.length === 0) {
      const gone = original.leadingComments?.filter(isForNext) ?? [];
      this.homeless.push(...commentsOf(original).filter((comment) => !gone.includes(comment)));
    }
    this.add(replacements);
  }

  replace(original: t.Node, replacements: t.Statement[]): void {
    if (replacements.length > 0) inheritComments(replacements[0], original, replacements.at(-1));
    this.addInPlaceOf(original, replacements);
  }

  finish(): t.Statement[] {
    const last = this.statements[this.statements.length - 1];
    if (last) addTrailingComments(last, this.homeless);
    return this.statements;
  }
}

/** Fresh copies of the comments by which coverage leaves `node` out. */
export function coverageHints({ leadingComments }: t.Node): t.Comment[] {
  return (leadingComments ?? []).filter(isForCoverage).map((comment) => ({ ...comment }));
}

/**
 * A shallow copy of `node`. Babel prints a comment object once, which suits prose. But each copy of
 * some code needs the annotations that tools read, so `own` holds those of the current one.
 */
export function copyNode<N extends t.Node>(node: N, own?: Map<t.Comment, t.Comment>): N {
  const copy = { ...node };
  if (!own || !(node.leadingComments || node.trailingComments)) return copy;
  const copyComment = (comment: t.Comment): t.Comment => {
    if (!isAnnotation(comment)) return comment;
    const copied = own.get(comment) ?? { ...comment };
    own.set(comment, copied).set(copied, copied);
    return copied;
  };
  copy.leadingComments &&= copy.leadingComments.map(copyComment);
  copy.trailingComments &&= copy.trailingComments.map(copyComment);
  return copy;
}
