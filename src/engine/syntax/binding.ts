import type * as t from "@babel/types";
import { unwrap } from "./walk";

export const MACROS = [
  "typle",
  "typleConst",
  "typleFlatMap",
  "typleFold",
  "typleFor",
  "typleImpl",
] as const;

export type Macro = (typeof MACROS)[number];

export type BindingKind =
  | "global"
  | "import"
  | "const"
  | "let"
  | "var"
  | "parameter"
  | "rest"
  | "function"
  | "type"
  | "generated";

/** A variable, with what the whole file does to it. */
export class Binding {
  private static count = 0;
  /** Tells it from other variables of the same name. */
  readonly key: string = String(Binding.count++);

  /** Set on what is imported from this package. */
  macro?: Macro | "namespace";
  /** How many functions stand around the declaration. */
  depth = 0;
  usedAsValue = false;
  usedAsType = false;
  assigned = false;
  /** Used in a function that may run later than the one that declares it. */
  captured = false;
  /** Used above its declaration, by code that runs before the declaration does. */
  usedEarly = false;
  /** Used by code that might run before the declaration does. */
  maybeUsedEarly = false;
  /** Used as a JSX tag, where only a name can stand. */
  namesTag = false;
  holdsObjectLiteral = false;

  // What may happen to the array that it holds.
  /** Reaches code that could change its length or its elements. */
  escapes = false;
  /** Written at an index that is not a literal, and so perhaps past its end. */
  mayGrow = false;
  readonly writes: { index: number | undefined; node: t.Node }[] = [];
  resize?: t.Node;

  constructor(
    readonly name: string,
    readonly kind: BindingKind,
    readonly topLevel: boolean = false,
    readonly declaration?: t.Node,
  ) {}

  /** It is also a property, of a namespace or of `arguments`, through which any code may change it. */
  becomeProperty(): void {
    this.assigned = this.captured = this.escapes = true;
  }

  /** Whether reading it has no effect and always gives the same value. */
  get stable(): boolean {
    return this.kind !== "global" && this.kind !== "import" && !this.assigned && !this.usedEarly;
  }

  get contentsUnchanged(): boolean {
    return !this.escapes && !this.resize && this.writes.length === 0;
  }
}

export interface Reference {
  binding: Binding;
  role: "declare" | "read" | "write" | "type";
}

// A property rather than a side table, so that every copy of a node carries it along.
const REFERENCE = Symbol("reference");
type Resolved = t.Node & { [REFERENCE]?: Reference };

export function setReference<N extends t.Node>(node: N, reference: Reference): N {
  (node as Resolved)[REFERENCE] = reference;
  return node;
}

export function referenceOf(node: t.Node): Reference | undefined {
  return (node as Resolved)[REFERENCE];
}

/** The variable that the expression or pattern `node` is, if it is one. */
export function bindingOf(node: t.Node): Binding | undefined {
  return referenceOf(unwrap(node))?.binding;
}

export function isGlobal(node: t.Node, name: string): boolean {
  const binding = bindingOf(node);
  return binding?.kind === "global" && binding.name === name;
}

/** Whether `code` has no effect and gives the same value each time. */
export function isStable(code: t.Node): boolean {
  return unwrap(code).type === "ThisExpression" || bindingOf(code)?.stable === true;
}
