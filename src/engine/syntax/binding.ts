import type * as t from "@babel/types";
import { accessOf } from "./produced";
import { literalKey, unwrap } from "./walk";

export const MACROS = [
  "typle",
  "typleConst",
  "typleFlatMap",
  "typleFold",
  "typleFor",
  "typleImpl",
  "typleInline",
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

  /** Code that the build cannot see may reach its value. */
  exposed = false;
  /** Assigned by a function that may run later, or by code that the build cannot see. */
  assignedLater = false;
  /** For an import that is followed, the variable that it is in its own module. */
  target?: Binding;
  /** Declared as `let offset = typleConst(0)`. */
  isCounter = false;
  /** Names a function that `typleInline` is given. */
  isInlined = false;
  /** Its function declaration, or the initialiser of its `const` or `let`. */
  definition?: t.Node;
  /** The members that are assigned through this very name, and a use that changes its length. */
  writes: readonly { index: number | undefined; node: t.Node }[] = [];
  resize?: t.Node;

  /** Expanded code names it. An inline function may have been written out above its declaration. */
  isWrittenOut = false;
  /** Its declaration goes if nothing uses it. */
  isRemovable = false;
  /** Its value may be written where it is used. */
  isForwardable = false;
  /** It has left its scope, or never had one, so finish/naming makes a new name of its old one. */
  needsName = false;

  constructor(
    public name: string,
    readonly kind: BindingKind,
    readonly topLevel: boolean = false,
    readonly declaration?: t.Node,
  ) {}

  /** The variable that stands for this one in a copy of the code that declares it. */
  copy(): Binding {
    const copy = new Binding(this.name, this.kind, false, this.declaration);
    return Object.assign(copy, this, { key: copy.key, isWrittenOut: false, isRemovable: true });
  }

  becomeTemporary(): this {
    this.isRemovable = this.isForwardable = this.needsName = true;
    return this;
  }

  /** It is also a property, of a namespace or of `arguments`, through which any code may change it. */
  becomeProperty(): void {
    this.assigned = this.assignedLater = this.captured = this.exposed = true;
  }

  /** Whether reading it has no effect and always gives the same value. */
  get stable(): boolean {
    if (this.kind === "import") return this.target !== undefined && !this.assigned;
    return this.kind !== "global" && !this.assigned && !this.usedEarly;
  }
}

export interface Reference {
  binding: Binding;
  role: "declare" | "read" | "write" | "type";
}

// A property rather than a side table, so that every copy of a node carries it along.
const REFERENCE = Symbol("reference");
type Resolved = t.Node & { [REFERENCE]?: Reference };

export function setReference<N extends t.Node>(node: N, reference: Reference | undefined): N {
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
  return unwrap(code).type === "ThisExpression" || isAliasable(code);
}

/** The `keys` of `Object.keys`, where `owner` is "Object". */
export function memberOfGlobal(code: t.Node, owner: string): string | undefined {
  const node = unwrap(code);
  return node.type === "MemberExpression" && isGlobal(node.object, owner)
    ? literalKey(node)
    : undefined;
}

/** A variable of expansion's own, which will be named after `hint`. */
export function temporary(hint: string): Binding {
  return new Binding(hint, "generated").becomeTemporary();
}

/** Whether `code` is stable in any function, as `this` is not. */
export function isAliasable(code: t.Node): boolean {
  return bindingOf(code)?.stable ?? accessOf(code) === "fixed";
}
