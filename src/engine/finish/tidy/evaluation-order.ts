import type * as t from "@babel/types";
import { isForCompiler } from "../../find/ordinary";
import { purityOf } from "../../syntax/annotations";
import { bindingOf, memberOfGlobal, referenceOf, type Binding } from "../../syntax/binding";
import { accessOf } from "../../syntax/produced";
import { asSequence } from "../../syntax/sequence";
import { isFunctionLiteral, isWrapper, unwrap, writtenKey } from "../../syntax/walk";
import { isPrimitiveLiteral } from "./inert";

/** A place in the tree that holds a node. */
export interface Slot {
  holder: object;
  key: string | number;
}

/** A variable whose value might take the place of its uses. */
export interface Candidate {
  binding: Binding;
  count: number;
  /**
   * - `inert` code can run at any time.
   * - A `read` has no effect, but any effect could change what it gives.
   * - Code that runs `once` must do so in its turn, whatever else happens.
   */
  kind: "inert" | "read" | "once";
  isFunction: boolean;
}

/** Compilers and minifiers recurse over an expression, so a deeper one is cut by its temporary. */
const DEEPEST = 100;

/**
 * The uses of `candidate`, if `statements` and then `value` reach them all before anything could tell that
 * its value has moved there. Any property may be a getter, and any operator may call `valueOf`.
 */
export function findLeadingUses(
  candidate: Candidate,
  statements: t.Statement[],
  value: Slot | undefined,
): Slot[] | undefined {
  const tracer = new Tracer(candidate);
  tracer.statements(statements);
  if (value) tracer.visit(value.holder, value.key);
  return tracer.uses.length === candidate.count ? tracer.uses : undefined;
}

class Tracer {
  readonly uses: Slot[] = [];
  private stopped = false;
  private depth = 0;

  constructor(private readonly candidate: Candidate) {}

  statements(nodes: t.Statement[]): void {
    for (const node of nodes) if (!this.stopped) this.statement(node);
  }

  private statement(node: t.Node): void {
    switch (node.type) {
      case "ExpressionStatement":
        return this.visit(node, "expression");
      case "VariableDeclaration":
        for (const declarator of node.declarations) {
          this.visit(declarator, "init");
          if (declarator.id.type !== "Identifier" || !/^(const|let)$/.test(node.kind))
            this.effect();
        }
        return;
      case "BlockStatement":
        this.statements(node.body);
        break;
      case "ExportNamedDeclaration":
        return node.declaration ? this.statement(node.declaration) : undefined;
      case "ReturnStatement":
      case "ThrowStatement":
        this.visit(node, "argument");
        break;
      case "IfStatement":
        this.visit(node, "test");
        break;
    }
    this.stopped = true;
  }

  visit(holder: object, key: string | number): void {
    const node: t.Node | null | undefined = Reflect.get(holder, key);
    if (!node || this.stopped) return;
    if (isWrapper(node)) return this.visit(node, "expression");
    if (++this.depth > DEEPEST) this.stopped = true;
    else if (referenceOf(node)?.binding !== this.candidate.binding) this.follow(node);
    else this.stopped = this.uses.push({ holder, key }) === this.candidate.count;
    this.depth--;
  }

  private follow(node: t.Node): void {
    if (isPrimitiveLiteral(node) || isFunctionLiteral(node) || node.type === "RegExpLiteral")
      return;
    switch (node.type) {
      case "Identifier":
        return bindingOf(node)?.stable ? undefined : this.read();
      case "ThisExpression":
        // Until `super()` has run, there is none.
        return this.read();
      case "SequenceExpression":
        return this.each(node.expressions);
      case "ArrayExpression":
        return this.each(node.elements);
      case "ObjectExpression":
        return this.each(node.properties);
      case "ObjectProperty":
      case "ObjectMethod":
        if (writtenKey(node) === undefined) this.converted(node, "key");
        return this.visit(node, "value");
      case "SpreadElement":
        return this.converted(node, "argument");
      case "TemplateLiteral":
        return node.expressions.forEach((_, i) => this.converted(node.expressions, i));
      case "UnaryExpression":
        if (node.operator === "delete") break;
        return /^(!|void|typeof)$/.test(node.operator)
          ? this.visit(node, "argument")
          : this.converted(node, "argument");
      case "AwaitExpression":
      case "YieldExpression":
        this.visit(node, "argument");
        break;
      case "BinaryExpression":
        this.visit(node, "left");
        this.visit(node, "right");
        return node.operator === "===" || node.operator === "!==" ? undefined : this.effect();
      case "LogicalExpression":
        this.visit(node, "left");
        this.read();
        return this.visit(node, "right");
      case "ConditionalExpression":
        return this.branches(node);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return this.member(node);
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
        return this.call(node);
      case "AssignmentExpression":
        return this.assignment(node);
      default: {
        const sequence = asSequence(node);
        if (!sequence || sequence.purity) break;
        this.statements(sequence.effects);
        return this.visit(sequence, "value");
      }
    }
    this.stopped = true;
  }

  /** Code that runs once cannot wait for a read, nor move to where it might be skipped. */
  private read(): void {
    this.stopped ||= this.candidate.kind === "once";
  }

  private effect(): void {
    this.stopped ||= this.candidate.kind !== "inert";
  }

  private each(nodes: (t.Node | null)[]): void {
    for (let i = 0; i < nodes.length && !this.stopped; i++) this.visit(nodes, i);
  }

  private converted(holder: object, key: string | number): void {
    this.visit(holder, key);
    if (!isPrimitiveLiteral(Reflect.get(holder, key))) this.effect();
  }

  private branches(node: t.ConditionalExpression): void {
    this.visit(node, "test");
    this.read();
    if (this.stopped) return;
    this.visit(node, "consequent");
    const inConsequent: boolean = this.stopped;
    this.stopped = this.uses.length === this.candidate.count;
    this.visit(node, "alternate");
    this.stopped ||= inConsequent;
  }

  private member(node: t.MemberExpression | t.OptionalMemberExpression): void {
    if (memberOfGlobal(node, "Math")) return;
    // What is noted of such a member holds only while its object is a variable.
    const access = accessOf(node);
    if (access) return access === "read" ? this.read() : undefined;
    this.visit(node, "object");
    if (node.type === "OptionalMemberExpression") this.read();
    if (node.computed) this.visit(node, "property");
    this.effect();
  }

  private call(node: t.CallExpression | t.OptionalCallExpression | t.NewExpression): void {
    const callsItself =
      this.candidate.isFunction && bindingOf(node.callee) === this.candidate.binding;
    this.stopped ||= callsItself || isForCompiler(node);
    // A minifier drops the callee of a `__PURE__` call, and keeps only its arguments.
    if (purityOf(node) && bindingOf(node.callee) === this.candidate.binding) this.read();
    this.visit(node, "callee");
    if (node.type === "OptionalCallExpression") this.read();
    this.each(node.arguments);
    this.effect();
  }

  private assignment(node: t.AssignmentExpression): void {
    const target = unwrap(node.left);
    if (node.operator !== "=") this.visit(node, "left");
    else if (target.type === "MemberExpression") {
      this.visit(target, "object");
      if (target.computed) this.converted(target, "property");
    }
    if (/^(&&|\|\||\?\?)=$/.test(node.operator)) this.read();
    this.visit(node, "right");
    this.effect();
  }
}
