// What a stretch of a copy is there for, which says what an error in it means.
import type * as t from "@babel/types";

export type Mark = Copy | Probe | Cast | Expectation | Label;

/** A `scaffold` holds copies. A `pass` is what the engine wrote once more, knowing more. */
interface Label {
  kind: "scaffold" | "pass" | "type" | "index proof" | "optional index";
}

/** A question about a type, which the compiler answers with an error or with none. */
export interface Probe {
  /** A `probe` is an argument, and an `overlap` an assertion. */
  kind: "probe" | "overlap";
}

/** A copy of a function or a statement, or of what follows a `typle` statement at one length. */
export interface Copy {
  kind: "copy";
  parent?: Copy;
  /** Fails where the compiler read the copy. A copy inside another needs none. */
  witness?: Probe;
  /** Set on a copy for one length. */
  dispatch?: Dispatch;
  /** Set on a copy of an inline function. */
  call?: t.Node;
  /** That call gives types to its type parameters. */
  isInstance?: boolean;
  /** The macro calls that are written out in it. */
  sites: Set<t.Node>;
  casts: Cast[];
  /** Each fails where a parameter that was written as `any` has got its real type. */
  retypings: Probe[];
}

export interface Dispatch {
  call: t.Node;
  length: number;
  /** It is for a generic type that no length settles, and counts only where the other copies do not. */
  isFallback: boolean;
  /** Each probe fails where the type of its tuple did not get the length. */
  tuples: {
    node: t.Node;
    probe: Probe;
    /** Fails unless a wrong guess has made the tuple `any`, which passes for every length. */
    typed?: Probe;
  }[];
}

/** An assertion, or a `!` on an element. */
export interface Cast {
  kind: "cast";
  node: t.Node;
  /** It is an error unless it holds. Any other is then taken on trust. */
  mustHold: boolean;
  /** Where there is one, it is an error only if this fails too: the value cannot even have the type. */
  overlap?: Probe;
  /** Nothing that the compiler finds would prove it. */
  isTrusted: boolean;
  /** Each fails where the proof leaves something out. */
  gaps: Probe[];
  /** Fails unless the value is `any`, of which anything can be proved. */
  typed?: Probe;
}

/** A place that expects a type of a value: a call, an assignment, a declaration or a `return`. */
export interface Expectation {
  kind: "expectation";
  /**
   * An inferred type may come from one element, as in `let max = t[0]`. Plain tsc inferred it from
   * all of them, so its verdict stands.
   */
  origin: "declared" | "element" | "inferred";
  /** It puts the value in a local variable, whose type in the copy may then be too narrow. */
  stores: boolean;
  /** It uses a parameter whose annotation the copy leaves out. */
  usesRetyped: boolean;
}

export function probe(kind: Probe["kind"] = "probe"): Probe {
  return { kind };
}

export function newCopy(parent: Copy | undefined, details: Partial<Copy> = {}): Copy {
  return {
    kind: "copy",
    parent,
    sites: new Set(),
    casts: [],
    retypings: [],
    ...details,
  };
}

export function isUnderTyple(copy: Copy): boolean {
  return lineageOf(copy).some(({ dispatch }) => dispatch);
}

/** `copy` and those around it, innermost first. */
export function lineageOf(copy: Copy | undefined): Copy[] {
  return copy ? [copy, ...lineageOf(copy.parent)] : [];
}
