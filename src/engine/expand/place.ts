import type * as t from "@babel/types";
import type { Turn } from "../known/counters";
import type { Viewpoint } from "../known/knowledge";
import type { Scope } from "../known/scope";

/** Where expansion stands. It never changes, so code that is written later can be given its place back. */
export interface Place extends Viewpoint, Turn {
  scope: Scope;
  /** The top-level statement being expanded. */
  statement: t.Statement | undefined;
  /** The functions, classes and class fields around this point in the output, outermost first. */
  enclosing: readonly t.Node[];
  strict: boolean;
  /** A `typle` statement could be written above this point of the source. */
  hasBlock: boolean;
  /** The variable being declared, after which the copies of an anonymous function are named. */
  declaring: string | undefined;
  calls: InlineCall | undefined;
  /** The `typleConst` calls whose argument this is in. */
  constants: readonly t.Node[];
  /**
   * A macro that lacks a static value becomes a loop, and is no error. So it is for the lengths past
   * `unroll`, and in the ordinary form of an inline function.
   */
  lenient: boolean;
  /** A macro needs the value of this code. */
  demands: boolean;
  /** The code is expanded only to learn from it. */
  onTrial: boolean;
  /** This copy's own annotation comments. */
  annotations: Map<t.Comment, t.Comment> | undefined;
}

/** An inline function that is being written out. */
export interface InlineCall {
  node: t.Function;
  /** Absent for its ordinary form. */
  site: t.Node | undefined;
  depth: number;
  /** It is declared at the top of another module. */
  isImported?: boolean;
  demandedBy?: t.Node;
  outer: InlineCall | undefined;
}

/** The calls that led to a place, innermost first. */
export function sitesOf({ calls }: Place): t.Node[] {
  const sites: t.Node[] = [];
  for (let call = calls; call; call = call.outer) if (call.site) sites.push(call.site);
  return sites;
}
