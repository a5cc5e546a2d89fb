import type * as t from "@babel/types";

type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

let adopted: object | undefined;
// The one kind of node that is the engine's own: see ./sequence.
const childKeys = new Map<string, readonly string[]>([
  ["SequencedExpression", ["effects", "value"]],
]);
const typeSyntax = new Map<string, "always" | "with declare">();

/** Takes the shapes of nodes from the running Babel: they differ between its versions. */
export function adoptNodeShapes(visitorKeys: Record<string, readonly string[]>): void {
  if (adopted === visitorKeys) return;
  adopted = visitorKeys;
  for (const [type, keys] of Object.entries(visitorKeys)) {
    childKeys.set(type, keys);
    const isType = /^(Type|TS(?!Enum|Module|ParameterProperty|ExportAssignment|ImportEquals))/.test(
      type,
    );
    if (isType && !isWrapper({ type } as t.Node)) typeSyntax.set(type, "always");
    else if (/Declaration$|^Class\w*Property$/.test(type)) typeSyntax.set(type, "with declare");
  }
}

export function hasChildKey(type: t.Node["type"], key: string): boolean {
  return childKeys.get(type)?.includes(key) ?? false;
}

export function forEachChild(node: t.Node, visit: (child: t.Node, key: string) => void): void {
  for (const key of childKeys.get(node.type) ?? []) {
    const value = (node as unknown as Fields)[key];
    if (Array.isArray(value)) {
      for (const child of value) if (child) visit(child, key);
    } else if (value) {
      visit(value, key);
    }
  }
}

/** Replaces the children of `node` in place. */
export function replaceChildren<N extends t.Node>(
  node: N,
  replace: (child: t.Node, key: string) => t.Node,
): N {
  const fields = node as unknown as Fields;
  for (const key of childKeys.get(node.type) ?? []) {
    const value = fields[key];
    if (!value) continue;
    fields[key] = Array.isArray(value)
      ? value.map((child) => child && replace(child, key))
      : replace(value, key);
  }
  return node;
}

/** A deep copy that keeps positions, comments and what identifiers refer to. */
export function clone<N extends t.Node>(node: N): N {
  return replaceChildren({ ...node }, clone);
}

/** Visits `node` and everything below it, except below a node for which `visit` returns false. */
export function walk(node: t.Node, visit: (node: t.Node) => boolean | void): void {
  const enter = (inner: t.Node): void => {
    if (visit(inner) !== false) forEachChild(inner, enter);
  };
  enter(node);
}

export type Wrapper =
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression;

/** Whether `node` only surrounds an expression, and means nothing at run time. */
export function isWrapper(node: t.Node): node is Wrapper {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return true;
    default:
      return false;
  }
}

export function unwrap<N extends t.Node>(node: N): N | t.Expression {
  let inner: N | t.Expression = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** Whether `node` is gone once types are stripped. */
export function isTypeSyntax(node: t.Node): boolean {
  const kind = typeSyntax.get(node.type);
  return (
    kind === "always" || (kind !== undefined && (node as t.VariableDeclaration).declare === true)
  );
}

export type Member = t.MemberExpression | t.OptionalMemberExpression;

export function isMember(node: t.Node): node is Member {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isFunction(node: t.Node): node is t.Function {
  switch (node.type) {
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function isField(node: t.Node): node is Field {
  return (
    node.type === "ClassProperty" ||
    node.type === "ClassPrivateProperty" ||
    node.type === "ClassAccessorProperty"
  );
}

/** Whether the child `key` of `parent` runs as a function of its own, unlike a computed key. */
export function isDeferred(parent: t.Node, key: string): boolean {
  if (isFunction(parent)) return key === "params" || key === "body";
  return isField(parent) ? key === "value" : parent.type === "StaticBlock";
}

export function isLoop(node: t.Node): node is t.Loop {
  switch (node.type) {
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return true;
    default:
      return false;
  }
}

/** The key of `a.x`, `a["x"]` or `a[0]`, as the string that it is at run time. */
export function literalKey(member: Member): string | undefined {
  const key = unwrap(member.property);
  if (!member.computed) return key.type === "Identifier" ? key.name : undefined;
  const isLiteral = key.type === "StringLiteral" || key.type === "NumericLiteral";
  return isLiteral ? String(key.value) : undefined;
}

/** The same, or the `#x` of `a.#x`. */
export function memberName(member: Member): string | undefined {
  return privateName(member.property) ?? literalKey(member);
}

export function privateName(key: t.Node): string | undefined {
  return key.type === "PrivateName" ? `#${key.id.name}` : undefined;
}

/** Whether some node in `root` passes `test`. With `enters`, only below the nodes that pass that. */
export function contains(
  root: t.Node,
  test: (node: t.Node) => boolean,
  enters: (node: t.Node) => boolean = () => true,
): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)) && enters(node));
  return found;
}

/** Whether `code` has an `await` or a `yield`, and so cannot stand in a function of its own. */
export function suspends(code: t.Node): boolean {
  let found = code.type === "AwaitExpression" || code.type === "YieldExpression";
  forEachChild(code, (child, key) => (found ||= !isDeferred(code, key) && suspends(child)));
  return found;
}

export type FunctionLiteral = t.ArrowFunctionExpression | t.FunctionExpression;

export function isFunctionLiteral(node: t.Node): node is FunctionLiteral {
  return node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression";
}

/** A function or a class that takes its name from the place where it stands. */
export function isAnonymous(code: t.Node): boolean {
  const node = unwrap(code);
  if (node.type === "FunctionExpression" || node.type === "ClassExpression") return !node.id;
  return node.type === "ArrowFunctionExpression";
}

export function isChainLink(
  node: t.Node,
): node is t.OptionalMemberExpression | t.OptionalCallExpression {
  return node.type === "OptionalMemberExpression" || node.type === "OptionalCallExpression";
}

/** The key of `x: 1`, `"x": 1` or `0: 1`, in an object literal, a class or a pattern. */
export function writtenKey({
  key,
  computed,
}: {
  key: t.Node;
  computed?: boolean;
}): string | undefined {
  if (!computed && key.type === "Identifier") return key.name;
  const node = unwrap(key);
  if (node.type === "NumericLiteral") return String(node.value);
  // The other engine has no key for half of a surrogate pair.
  return node.type === "StringLiteral" && !/\p{Surrogate}/u.test(node.value)
    ? node.value
    : undefined;
}
