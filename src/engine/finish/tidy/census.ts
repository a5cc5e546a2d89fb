import type * as t from "@babel/types";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { asInlinedBody, asSequence } from "../../syntax/sequence";
import { forEachChild, isAnonymous, isWrapper, walk } from "../../syntax/walk";

/** How the expanded code uses one variable. */
export interface Tally {
  declarations: number;
  reads: number;
  writes: number;
  /** Some write reads it first, as `n += 1` does. */
  isUpdated?: boolean;
  /** Where a `const` or `let` statement gives it a value. */
  declarator?: t.VariableDeclarator;
  /** The reads that take one member, or spread it. */
  parts: Part[];
}

export interface Part {
  node: t.MemberExpression | t.SpreadElement;
  /** A `receiver` is called with the object as `this`. An `other` use needs the member to be one. */
  role: "read" | "write" | "receiver" | "other";
}

/** The uses of the variables in some statements. */
export class Census {
  readonly tallies: Map<Binding, Tally> = new Map();
  hasJsx = false;
  hasLabels = false;
  /** Some braces are expansion's own, other than those of a function. */
  hasGeneratedBlocks = false;
  /** Some statement or spread may be needless, whatever the variables are. */
  hasLeftovers = false;
  /** Some expression has statements in it. */
  hasSequences = false;

  constructor(statements: readonly t.Node[]) {
    for (const statement of statements) this.count(statement, "read");
  }

  of(binding: Binding): Tally {
    let tally = this.tallies.get(binding);
    if (!tally)
      this.tallies.set(binding, (tally = { declarations: 0, reads: 0, writes: 0, parts: [] }));
    return tally;
  }

  some(test: (binding: Binding, tally: Tally) => boolean): boolean {
    for (const [binding, tally] of this.tallies) if (test(binding, tally)) return true;
    return false;
  }

  /** Takes back the uses in code that is dropped. */
  forget(code: t.Node): void {
    this.repeat(code, -1);
  }

  repeat(code: t.Node, times: number): void {
    walk(code, (node) => {
      const reference = referenceOf(node);
      if (reference?.role === "read") this.of(reference.binding).reads += times;
      if (reference?.role === "write") this.of(reference.binding).writes += times;
    });
  }

  private count(node: t.Node, role: Part["role"]): void {
    const reference = referenceOf(node);
    if (reference) {
      const tally = this.of(reference.binding);
      if (reference.role === "declare") tally.declarations++;
      if (reference.role === "read") tally.reads++;
      if (reference.role === "write") tally.writes++;
      return;
    }
    switch (node.type) {
      case "MemberExpression":
        this.part(node.object, { node, role });
        break;
      case "ArrayExpression":
      case "CallExpression":
      case "NewExpression":
        this.hasSequences ||= asInlinedBody(node) !== undefined;
        for (const item of node.type === "ArrayExpression" ? node.elements : node.arguments) {
          if (item?.type === "SpreadElement")
            this.part(item.argument, { node: item, role: "read" });
        }
        break;
      case "VariableDeclaration":
        for (const declarator of /^(const|let)$/.test(node.kind) && role === "read"
          ? node.declarations
          : []) {
          const binding = referenceOf(declarator.id)?.binding;
          if (binding && declarator.init) this.of(binding).declarator = declarator;
        }
        break;
      case "BlockStatement":
        this.hasGeneratedBlocks ||= !node.loc && role === "read";
        break;
      case "ExpressionStatement":
        this.hasLeftovers ||=
          isProduced(node.expression) || node.expression.type === "CallExpression";
        break;
      case "SpreadElement":
        this.hasLeftovers = true;
        break;
      case "AssignmentExpression":
      case "UpdateExpression": {
        const binding = bindingOf(node.type === "UpdateExpression" ? node.argument : node.left);
        if (binding && node.operator !== "=") this.of(binding).isUpdated = true;
        break;
      }
      case "LabeledStatement":
        this.hasLabels = true;
        break;
      case "JSXElement":
      case "JSXFragment":
        this.hasJsx = true;
        break;
      default:
        this.hasSequences ||= asSequence(node) !== undefined;
    }
    // The property of a pattern passes its role on, as a wrapper does.
    const passesOn = isWrapper(node) ? "expression" : node.type === "ObjectProperty" && "value";
    forEachChild(node, (child, key) =>
      this.count(child, key === passesOn ? role : roleOf(node, key)),
    );
  }

  private part(object: t.Node, part: Part): void {
    while (isWrapper(object)) object = object.expression;
    const binding = referenceOf(object)?.binding;
    if (binding && !binding.topLevel) this.of(binding).parts.push(part);
  }
}

function roleOf(parent: t.Node, key: string): Part["role"] {
  switch (parent.type) {
    case "CallExpression":
    case "OptionalCallExpression":
    case "TaggedTemplateExpression":
      return key === "callee" || key === "tag" ? "receiver" : "read";
    case "AssignmentExpression":
      // A variable would give a function its name.
      return key === "right" ? "read" : isAnonymous(parent.right) ? "other" : "write";
    case "UpdateExpression":
      return "write";
    case "UnaryExpression":
      return parent.operator === "delete" ? "other" : "read";
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
      return "write";
    case "FunctionDeclaration":
      return "other";
    case "ForStatement":
      return key === "init" && parent.init?.type === "VariableDeclaration" ? "other" : "read";
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return key === "left" ? "other" : "read";
    default:
      return "read";
  }
}
