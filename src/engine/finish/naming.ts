// Expansion tells variables apart by their bindings. This spells them so that the next tool does too.
import type * as t from "@babel/types";
import type { Names } from "../expand/emit/names";
import { bindingOf, referenceOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { boundIdentifiers, hoistedIdentifiers, lexicalIdentifiers } from "../syntax/declarations";
import { keepName } from "../syntax/produced";
import { listKeyOf } from "../syntax/sequence";
import {
  forEachChild,
  isAnonymous,
  isClass,
  isFunction,
  replaceChildren,
  writtenKey,
} from "../syntax/walk";

/** Code with only the user's own variables, no two of one name, can stay as it is spelled. */
export function mayNeedNames(variables: Iterable<Binding>): boolean {
  const seen = new Set<string>();
  for (const { name, isRemovable, needsName } of variables) {
    if (isRemovable || needsName || seen.has(name)) return true;
    seen.add(name);
  }
  return false;
}

/** Names the temporaries in `statements`, and renames each variable that hides one which code under it uses. */
export function nameVariables(names: Names, statements: t.Statement[]): void {
  const namer = new Namer(names);
  for (const statement of statements) namer.visit(statement);
  if (!namer.hasStale()) return;
  for (const statement of statements) respell(names, statement);
}

class Namer {
  /** The local variables of each name that are in scope, outermost first. */
  private readonly visible = new Map<string, Binding[]>();
  private readonly identifiers: (t.Identifier | t.JSXIdentifier)[] = [];

  /** The function being visited is async or a generator. */
  private suspends = false;

  constructor(private readonly names: Names) {}

  hasStale(): boolean {
    return this.identifiers.some((id) => id.name !== referenceOf(id)?.binding.name);
  }

  visit(node: t.Node): void {
    const reference = referenceOf(node);
    if (reference && (node.type === "Identifier" || node.type === "JSXIdentifier")) {
      if (reference.binding.kind !== "type") this.identifiers.push(node as t.Identifier);
      if (reference.binding.needsName) this.rename(reference.binding);
      if (reference.role !== "type") this.reveal(reference.binding);
    }
    if (isFunction(node)) return this.function(node);
    if (node.type === "SwitchStatement") {
      this.visit(node.discriminant);
      const declared = node.cases.flatMap((clause) =>
        clause.consequent.flatMap(lexicalIdentifiers),
      );
      return this.block(declared, () => node.cases.forEach((clause) => this.visit(clause)));
    }
    const visitChildren = (): void => forEachChild(node, (child) => this.visit(child));
    const declared = declaredBy(node);
    if (declared.length === 0) return visitChildren();
    const isBody = node.type === "StaticBlock" || node.type === "TSModuleBlock";
    if (isBody) this.scope(declared, visitChildren);
    else this.block(declared, visitChildren);
  }

  /**
   * The next tool may make a `var` of what a copy declares here. Babel then merges a generator's functions of
   * one name, and tsc hides the globals that it has not heard of.
   */
  private block(ids: t.Identifier[], visit: () => void): void {
    for (const binding of ids.map(bindingOf)) {
      if (!binding?.isRemovable) continue;
      binding.needsName ||=
        (this.suspends && binding.kind === "function") || this.names.usesGlobal(binding.name);
    }
    this.scope(ids, visit);
  }

  /** The parameters do not see what the body declares, but the two cannot share a name. */
  private function(node: t.Function): void {
    forEachChild(node, (child, key) =>
      key === "params" || key === "body" || node.type === "FunctionExpression"
        ? undefined
        : this.visit(child),
    );
    const own = node.type === "FunctionExpression" && node.id ? [node.id] : [];
    const parameters = node.params.flatMap(boundIdentifiers);
    const { body } = node;
    const { suspends } = this;
    this.suspends = node.async === true || node.generator === true;
    this.scope(own, () =>
      this.scope(parameters, () => {
        for (const part of [...own, ...node.params]) this.visit(part);
        if (body.type !== "BlockStatement") return this.visit(body);
        this.scope(
          declaredInBody(body.body),
          () => body.body.forEach((statement) => this.visit(statement)),
          parameters,
        );
      }),
    );
    this.suspends = suspends;
  }

  private scope(ids: t.Identifier[], visit: () => void, rivals: t.Identifier[] = []): void {
    const taken = new Map(rivals.map((id) => [bindingOf(id)?.name, bindingOf(id)]));
    const stacks: Binding[][] = [];
    for (const binding of new Set(ids.map(bindingOf))) {
      if (!binding || binding.needsName) continue;
      if ((taken.get(binding.name) ?? binding) !== binding) this.rename(binding);
      taken.set(binding.name, binding);
      const stack = this.visible.get(binding.name) ?? [];
      this.visible.set(binding.name, stack);
      stack.push(binding);
      stacks.push(stack);
    }
    visit();
    for (const stack of stacks) stack.pop();
  }

  /** Renames the variables that stand between a use of `binding` and its declaration. */
  private reveal(binding: Binding): void {
    const { name } = binding;
    const stack = this.visible.get(name) ?? [];
    for (let i = stack.length - 1; i >= 0 && stack[i] !== binding; i--) {
      if (stack[i].name === name) this.rename(stack[i]);
    }
  }

  private rename(binding: Binding): void {
    binding.name = this.names.fresh(binding.name);
    binding.needsName = false;
  }
}

function declaredBy(node: t.Node): t.Identifier[] {
  switch (node.type) {
    case "BlockStatement":
      return node.body.flatMap(lexicalIdentifiers);
    case "StaticBlock":
    case "TSModuleBlock":
      return declaredInBody(node.body);
    case "ForStatement":
      return node.init?.type === "VariableDeclaration" ? lexicalIdentifiers(node.init) : [];
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "VariableDeclaration" ? lexicalIdentifiers(node.left) : [];
    case "CatchClause":
      return boundIdentifiers(node.param ?? null);
    case "ClassExpression":
      return node.id ? [node.id] : [];
    default:
      return [];
  }
}

/** In `catch (e) { var e; }` the name is the parameter's. */
function declaredInBody(statements: t.Statement[]): t.Identifier[] {
  const vars = hoistedIdentifiers(statements).filter((id) => bindingOf(id)?.kind === "var");
  return [...vars, ...statements.flatMap(lexicalIdentifiers)];
}

/** The name that `id` had, if its variable has another now. */
function formerName(id: t.Node | null | undefined): string | undefined {
  const binding = id?.type === "Identifier" ? bindingOf(id) : undefined;
  return binding && binding.name !== (id as t.Identifier).name
    ? (id as t.Identifier).name
    : undefined;
}

/** Writes the new names. A function or a class keeps the `name` that its old one gave it. */
function respell(names: Names, node: t.Node): t.Node {
  const [target, value] = namingPair(node);
  const given = formerName(target);
  if (given !== undefined && value && isAnonymous(value)) keepName(value, given);
  if (node.type === "ObjectProperty" && node.shorthand) {
    const id = node.value.type === "AssignmentPattern" ? node.value.left : node.value;
    if (formerName(id) !== undefined)
      Object.assign(
        node,
        b.object([[writtenKey(node) as string, node.value as t.Expression]]).properties[0],
      );
  }
  const own =
    (node.type === "FunctionExpression" || node.type === "ClassExpression") &&
    isNamedAfterwards(node) &&
    formerName(node.id);
  const early = isClass(node) && hasStaticCode(node) && !hasOwnName(node) && formerName(node.id);
  if (early) {
    const body = [restoreName(names, node.id as t.Identifier, early)];
    node.body.body.unshift({ type: "StaticBlock", body });
  }
  const listKey = listKeyOf(node);
  if (listKey) Reflect.set(node, listKey, withNamesKept(names, Reflect.get(node, listKey)));
  replaceChildren(node, (child) => respell(names, child));
  const binding = referenceOf(node)?.binding;
  if (binding && binding.kind !== "type" && "name" in node) node.name = binding.name;
  return own ? named(names, node as t.Expression, own) : node;
}

function named(names: Names, value: t.Expression, name: string): t.Expression {
  return b.call(b.property(names.builtIn("Object"), "defineProperty"), [
    value,
    b.string("name"),
    b.object([["value", b.string(name)]]),
  ]);
}

function restoreName(names: Names, id: t.Identifier, name: string): t.Statement {
  return b.statement(named(names, b.variable(bindingOf(id) as Binding), name));
}

/** The static code of a class could see its name, so there that comes first. */
function isNamedAfterwards(node: t.Node): boolean {
  return !isClass(node) || !(hasOwnName(node) || hasStaticCode(node));
}

function hasStaticCode({ body }: t.Class): boolean {
  return body.body.some(
    (member) =>
      member.type === "StaticBlock" || ("value" in member && member.static && member.value),
  );
}

function hasOwnName({ body }: t.Class): boolean {
  return body.body.some(
    (member) =>
      "static" in member && member.static && "key" in member && writtenKey(member) === "name",
  );
}

function namingPair(node: t.Node): [t.Node?, (t.Node | null)?] {
  if (node.type === "VariableDeclarator") return [node.id, node.init];
  return node.type === "AssignmentExpression" || node.type === "AssignmentPattern"
    ? [node.left, node.right]
    : [];
}

/** A function is there from the start of its block, and a class from its declaration on. */
function withNamesKept(names: Names, statements: t.Statement[]): t.Statement[] {
  const keeping = (node: t.Statement, type: string): t.Statement[] => {
    const id = node.type === type ? (node as t.ClassDeclaration).id : undefined;
    const name = isNamedAfterwards(node) && formerName(id);
    return id && name ? [restoreName(names, id, name)] : [];
  };
  return [
    ...statements.flatMap((node) => keeping(node, "FunctionDeclaration")),
    ...statements.flatMap((node) => [node, ...keeping(node, "ClassDeclaration")]),
  ];
}
