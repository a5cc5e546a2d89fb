// Later tools read a function as a unit: they count its hooks, rewrite its runes, or send its text to
// another thread. So generated code leaves only an ordinary function, of which no such tool could care.
import type * as t from "@babel/types";
import conventions from "../../conventions.json";
import { withoutExport } from "../syntax/declarations";
import { contains, isClass, isField, isFunction, isMember, unwrap } from "../syntax/walk";
import { asCallOf } from "./macros";
import type { NamesInUse } from "./scopes";

const { harmlessDirectives, hookWords, sigils, wholeFileMarkers } = conventions;

export class OrdinaryFunctions {
  private readonly hasToolForFile: boolean;
  private readonly found = new Map<t.Statement, ReadonlySet<t.Node>>();

  constructor(program: t.Program, names: NamesInUse) {
    this.hasToolForFile = isForTool(program.directives) || hasMarker(names);
  }

  /** The bodies of the ordinary functions and methods that the top-level `statement` declares. */
  bodiesIn(statement: t.Statement): ReadonlySet<t.Node> {
    if (!this.found.has(statement)) this.found.set(statement, this.search(statement));
    return this.found.get(statement) as ReadonlySet<t.Node>;
  }

  private search(statement: t.Statement): Set<t.Node> {
    const declared = this.hasToolForFile ? [] : functionsOf(withoutExport(statement), "");
    const ordinary = declared.filter(([node, name]) => !isComponentOrHook(name) && isPlain(node));
    return new Set(ordinary.map(([{ body }]) => body));
  }
}

/** Not a function that is passed to a call, whose callee may be what a tool looks for. */
function functionsOf(code: t.Node | null | undefined, name: string): [t.Function, string][] {
  if (!code) return [];
  const node = unwrap(code);
  const inAll = (nodes: t.Node[]): [t.Function, string][] =>
    nodes.flatMap((each) => functionsOf(each, ""));
  if (isFunction(node)) {
    const own = "key" in node ? node.key : "id" in node && node.id;
    return [[node, (own && nameOf(own)) || name]];
  }
  if (isClass(node)) return inAll(node.body.body);
  if (isField(node) || node.type === "ObjectProperty") {
    return functionsOf(node.value, nameOf(node.key));
  }
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id, init }) => functionsOf(init, nameOf(id)));
    case "ExpressionStatement":
      return functionsOf(node.expression, "");
    case "AssignmentExpression":
      return functionsOf(node.right, nameOf(node.left));
    case "CallExpression":
      return functionsOf(asCallOf("typleInline", node)?.node.arguments[0], name);
    case "SequenceExpression":
      return functionsOf(node.expressions.at(-1), name);
    case "ObjectExpression":
      return inAll(node.properties);
    default:
      return [];
  }
}

function nameOf(node: t.Node): string {
  if (isMember(node)) return node.computed ? "" : nameOf(node.property);
  return node.type === "Identifier" ? node.name : "";
}

function isPlain(host: t.Function): boolean {
  const hasDirective = host.body.type === "BlockStatement" && isForTool(host.body.directives);
  return !hasDirective && !contains(host, isForCompiler);
}

/** JSX, or a call of a hook or a rune. A compiler may run its parts again, so no code moves in or out. */
export function isForCompiler(node: t.Node): boolean {
  if (node.type === "JSXElement" || node.type === "JSXFragment") return true;
  return callsOne(node, (name) => isHook(name) || hasSigil(name));
}

/** Svelte's `$: total = a + b` declares `total`, and runs again, only as that one statement. */
export function isReactive({ label, body }: t.LabeledStatement): boolean {
  return hasSigil(label.name) && body.type === "ExpressionStatement";
}

export function isRune(code: t.Node): boolean {
  return callsOne(unwrap(code), hasSigil);
}

/** `useState`, `React.useState`, `$derived`, `$derived.by`, and `(0, m.useState)` as tsc writes it. */
function callsOne(call: t.Node, test: (name: string) => boolean): boolean {
  const isOne = (callee: t.Node): boolean => {
    const node = unwrap(callee);
    if (node.type === "SequenceExpression") return node.expressions.some(isOne);
    return test(nameOf(node)) || (isMember(node) && isOne(node.object));
  };
  const calls = call.type === "CallExpression" || call.type === "OptionalCallExpression";
  return calls && isOne(call.callee);
}

function hasSigil(name: string): boolean {
  return sigils.names.some((sigil) => name.startsWith(sigil) || name.endsWith(sigil));
}

function isHook(name: string): boolean {
  return hookWords.names.some(
    (word) => name.startsWith(word) && /^([A-Z\d]|$)/.test(name.slice(word.length)),
  );
}

function isComponentOrHook(name: string): boolean {
  return /^[A-Z]/.test(name) || isHook(name);
}

export function isForTool(directives: t.Directive[]): boolean {
  return directives.some(({ value }) => !harmlessDirectives.names.includes(value.value));
}

function hasMarker({ all, keys }: NamesInUse): boolean {
  return wholeFileMarkers.names.some((name) => all.has(name) || keys.has(name));
}
