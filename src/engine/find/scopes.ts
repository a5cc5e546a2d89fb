import type * as t from "@babel/types";
import { Binding, setReference, type BindingKind, type Reference } from "../syntax/binding";
import {
  boundIdentifiers,
  hoistedIdentifiers,
  lexicalIdentifiers,
  withoutExport,
} from "../syntax/declarations";
import { isSubpattern, roleOfChild } from "../syntax/roles";
import {
  enumMembers,
  rootOfTypeName,
  typeParameterName,
  typeParametersOf,
} from "../syntax/typescript";
import { forEachChild, isFunction, isTypeSyntax } from "../syntax/walk";
import { isMacroName } from "./macros";
import { namespaceMembers } from "./namespaces";

/** The names that a file uses, which generated code has to avoid. */
export interface NamesInUse {
  all: Set<string>;
  declared: Set<string>;
  topLevel: Set<string>;
  /** Those that some code reads or assigns. */
  globals: Set<string>;
  /** The keys and the imported names, which are no variables. */
  keys: Set<string>;
  /** Some type names a local variable or a local type. */
  hasLocalTypes: boolean;
}

/**
 * Ties every identifier to its binding, as SWC's resolver does for the other engine. Babel's own
 * scopes would not do: they belong to paths, which copies lack and other plugins leave stale.
 */
export function resolveScopes(program: t.Program): NamesInUse {
  const names: NamesInUse = {
    all: new Set(),
    declared: new Set(),
    topLevel: new Set(),
    globals: new Set(),
    keys: new Set(),
    hasLocalTypes: false,
  };
  const scope = new Scope(names, namespaceMembers(program));
  scope.declareBody(program.body);
  for (const statement of program.body) resolve(statement, scope);
  return names;
}

class Scope {
  private readonly values = new Map<string, Binding>();
  private readonly types = new Map<string, Binding>();

  constructor(
    readonly names: NamesInUse,
    private readonly members: ReadonlyMap<t.Statement[], t.Identifier[]>,
    readonly parent?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.names, this.members, this);
  }

  declare(id: t.Identifier, kind: BindingKind, declaration: t.Node = id): void {
    this.names.declared.add(id.name);
    if (!this.parent) this.names.topLevel.add(id.name);
    const earlier = this.values.get(id.name);
    if (earlier) earlier.assigned = true;
    else this.values.set(id.name, new Binding(id.name, kind, !this.parent, declaration));
  }

  declareType(name: string, declaration: t.Node): void {
    this.names.all.add(name);
    const binding = new Binding(name, "type", !this.parent);
    this.types.set(name, binding);
    setReference(declaration, { binding, role: "declare" });
  }

  declareBlock(statements: t.Statement[]): void {
    for (const statement of statements) {
      const node = withoutExport(statement);
      for (const id of lexicalIdentifiers(statement)) this.declare(id, kindOf(node));
      if (node.type === "TSTypeAliasDeclaration" || node.type === "TSInterfaceDeclaration") {
        this.declareType(node.id.name, node);
      }
    }
  }

  declareBody(statements: t.Statement[]): void {
    for (const id of hoistedIdentifiers(statements)) this.declare(id, "var");
    this.declareBlock(statements);
  }

  declareMembers(block: t.Statement[]): void {
    for (const id of this.members.get(block) ?? []) {
      this.declare(id, "let");
      this.lookUp(id.name, false).becomeProperty();
    }
  }

  refer(
    id: t.Identifier | t.JSXIdentifier,
    role: Reference["role"],
    asType: boolean = false,
  ): void {
    this.names.all.add(id.name);
    const binding = this.lookUp(id.name, asType);
    binding.usedAsType ||= role === "type";
    this.names.hasLocalTypes ||= role === "type" && !binding.topLevel;
    binding.usedAsValue ||= role === "read" || role === "write";
    if (binding.kind === "global" && binding.usedAsValue) this.names.globals.add(id.name);
    setReference(id, { binding, role });
  }

  private lookUp(name: string, asType: boolean): Binding {
    const own = (asType && this.types.get(name)) || this.values.get(name);
    if (own) return own;
    if (this.parent) return this.parent.lookUp(name, asType);
    const global = new Binding(name, "global", true);
    this.values.set(name, global);
    return global;
  }
}

function kindOf(declaration: t.Node): BindingKind {
  switch (declaration.type) {
    case "VariableDeclaration":
      return declaration.kind === "let" ? "let" : "const";
    case "FunctionDeclaration":
      return "function";
    case "ImportDeclaration":
      return "import";
    default:
      return "let";
  }
}

function resolve(node: t.Node, scope: Scope): void {
  if (isTypeSyntax(node)) return resolveType(node, scope);
  if (isFunction(node)) return resolveFunction(node, scope);
  switch (node.type) {
    case "Identifier":
      return scope.refer(node, "read");
    case "JSXOpeningElement":
    case "JSXClosingElement":
      resolveTag(node.name, scope);
      break;
    case "BlockStatement":
      (scope = scope.inner()).declareBlock(node.body);
      break;
    case "TSModuleBlock":
      (scope = scope.inner()).declareMembers(node.body);
      (scope = scope.inner()).declareBody(node.body);
      break;
    case "StaticBlock":
      (scope = scope.inner()).declareBody(node.body);
      break;
    case "SwitchStatement":
      resolve(node.discriminant, scope);
      (scope = scope.inner()).declareBlock(node.cases.flatMap((clause) => clause.consequent));
      return node.cases.forEach((clause) => resolve(clause, scope));
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement": {
      const head = node.type === "ForStatement" ? node.init : node.left;
      if (head?.type === "VariableDeclaration") (scope = scope.inner()).declareBlock([head]);
      break;
    }
    case "CatchClause":
      scope = scope.inner();
      for (const id of boundIdentifiers(node.param ?? null)) scope.declare(id, "let");
      break;
    case "ClassDeclaration":
    case "ClassExpression":
      scope = scope.inner();
      if (node.type === "ClassExpression" && node.id) scope.declare(node.id, "let");
      declareTypeParameters(node, scope);
      break;
    case "TSEnumDeclaration":
      scope.refer(node.id, "declare");
      scope = scope.inner();
      for (const { id } of enumMembers(node))
        if (id.type === "Identifier") scope.declare(id, "const");
      return enumMembers(node).forEach((member) => resolve(member, scope));
    case "TSImportEqualsDeclaration": {
      let root: t.Node = node.moduleReference;
      const mayBeMacro = root.type !== "TSQualifiedName" || isMacroName(root.right.name);
      while (root.type === "TSQualifiedName") root = root.left;
      if (root.type === "Identifier") scope.refer(root, mayBeMacro ? "read" : "type");
      return scope.refer(node.id, "declare");
    }
    case "ExportNamedDeclaration":
      if (node.source || (node.exportKind === "type" && !node.declaration)) return;
      break;
    case "LabeledStatement":
      scope.names.all.add(node.label.name);
      break;
    case "MetaProperty":
    case "PrivateName":
      return;
  }
  forEachChild(node, (child, key) => {
    const role = roleOfChild(node, key);
    if (role === "read") resolve(child, scope);
    else if (role) resolvePattern(child, role, scope);
    else if (child.type === "Identifier") scope.names.keys.add(child.name);
  });
}

function resolvePattern(node: t.Node, role: Reference["role"], scope: Scope): void {
  if (node.type === "Identifier") scope.refer(node, role);
  forEachChild(node, (child, key) => {
    if (isSubpattern(node, key)) resolvePattern(child, role, scope);
    // A parameter's decorator runs outside its function.
    else if (key === "decorators") resolve(child, scope.parent ?? scope);
    else if (roleOfChild(node, key)) resolve(child, scope);
  });
}

function resolveFunction(node: t.Function, outer: Scope): void {
  if (node.type === "FunctionExpression" && node.id) {
    (outer = outer.inner()).declare(node.id, "function");
  }
  const scope = outer.inner();
  declareTypeParameters(node, scope);
  for (const param of node.params) {
    const isRest = param.type === "RestElement" && param.argument.type === "Identifier";
    const named =
      isRest || (param.type === "AssignmentPattern" && param.left.type === "Identifier");
    for (const id of boundIdentifiers(param)) {
      scope.declare(id, isRest ? "rest" : "parameter", named ? param : id);
    }
  }
  forEachChild(node, (child, key) => {
    if (key === "params") resolvePattern(child, "declare", scope);
    else if (key === "id") resolvePattern(child, "declare", outer);
    else if (isTypeSyntax(child)) resolveType(child, scope);
    else if (key !== "body" && roleOfChild(node, key)) resolve(child, outer);
  });
  // The parameters are resolved by now, so they do not see what the body declares.
  if (node.body.type !== "BlockStatement") return resolve(node.body, scope);
  scope.declareBody(node.body.body);
  for (const statement of node.body.body) resolve(statement, scope);
}

function resolveTag(name: t.Node, scope: Scope, dotted: boolean = false): void {
  if (name.type === "JSXMemberExpression") return resolveTag(name.object, scope, true);
  if (name.type !== "JSXIdentifier" || name.name === "this") return;
  if (dotted || !/^[a-z]|-/.test(name.name)) scope.refer(name, "read");
}

function resolveType(node: t.Node, scope: Scope): void {
  if (node.type === "Identifier") scope.names.all.add(node.name);
  if (node.type === "TSTypeReference" || node.type === "TSTypeQuery") {
    const root = rootOfTypeName(node);
    if (root.type === "Identifier") scope.refer(root, "type", node.type === "TSTypeReference");
  }
  forEachChild(node, (child) => resolveType(child, scope));
}

function declareTypeParameters(node: t.Function | t.Class, scope: Scope): void {
  for (const param of typeParametersOf(node)) scope.declareType(typeParameterName(param), param);
}
