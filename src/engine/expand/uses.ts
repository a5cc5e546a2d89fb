import type * as t from "@babel/types";
import { isMathMember } from "../known/evaluate";
import type { Knowledge } from "../known/knowledge";
import { bindingOf, referenceOf, type Binding } from "../syntax/binding";
import {
  forEachChild,
  isClass,
  isFunction,
  isMember,
  isTypeSyntax,
  isWrapper,
  literalKey,
  unwrap,
  type Member,
} from "../syntax/walk";
import type { Argument } from "./arguments";

/** How an expression uses one parameter. */
export interface Use {
  count: number;
  /** It needs a variable of its own: a closure or a JSX tag uses it. */
  needsVariable: boolean;
  /** Some use comes after code that could have an effect. */
  afterEffect: boolean;
  /** Its first use always runs, and before anything that an effect could change. */
  leads: boolean;
  /** How many expressions stand around its last use. */
  depth: number;
}

/**
 * Follows `expression` in the order of its evaluation. Any property may be a getter, and any
 * operator may call `valueOf`, so both count as effects.
 */
export function traceUses(
  knowledge: Knowledge,
  expression: t.Expression,
  parameters: ReadonlyMap<Binding, Argument>,
): Map<Binding, Use> {
  const tracer = new Tracer(knowledge, parameters);
  tracer.visit(expression);
  return tracer.uses;
}

class Tracer {
  readonly uses = new Map<Binding, Use>();
  private hadEffect = false;
  private hadRead = false;
  private conditional = false;
  private inClosure = false;
  private depth = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly parameters: ReadonlyMap<Binding, Argument>,
  ) {}

  visit(node: t.Node): void {
    if (isTypeSyntax(node)) return;
    if (isWrapper(node)) return this.visit(node.expression);
    this.depth++;
    this.follow(node);
    this.depth--;
  }

  private follow(node: t.Node): void {
    const binding = referenceOf(node)?.binding;
    if (binding) return this.variable(binding);
    switch (node.type) {
      case "NumericLiteral":
      case "StringLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
      case "BigIntLiteral":
      case "RegExpLiteral":
        return;
      case "ThisExpression":
        // Until `super()` has run, there is none.
        this.hadRead = true;
        return;
      case "SequenceExpression":
        return node.expressions.forEach((item) => this.visit(item));
      case "ArrayExpression":
        return this.items(node.elements);
      case "ObjectExpression":
        return node.properties.forEach((entry) => this.property(entry));
      case "TemplateLiteral":
        return node.expressions.forEach((item) => this.converted(item));
      case "UnaryExpression":
        if (node.operator === "delete") return this.opaque(node);
        if (["!", "void", "typeof"].includes(node.operator)) return this.visit(node.argument);
        return this.converted(node.argument);
      case "BinaryExpression":
        this.visit(node.left);
        this.visit(node.right);
        this.hadEffect ||= node.operator !== "===" && node.operator !== "!==";
        return;
      case "LogicalExpression":
        this.visit(node.left);
        return this.maybe(() => this.visit(node.right));
      case "ConditionalExpression":
        return this.branches(node);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return this.member(node);
      case "CallExpression":
      case "NewExpression":
        this.visit(node.callee);
        this.items(node.arguments);
        this.hadEffect = true;
        return;
      case "OptionalCallExpression":
        this.visit(node.callee);
        this.maybe(() => this.items(node.arguments));
        this.hadEffect = true;
        return;
      case "AssignmentExpression":
        return this.assignment(node);
      default:
        return this.opaque(node);
    }
  }

  private variable(binding: Binding): void {
    const argument = this.parameters.get(binding);
    if (argument) {
      const leads = !this.hadEffect && !this.hadRead && !this.conditional;
      const use = this.uses.get(binding);
      this.uses.set(binding, {
        count: (use?.count ?? 0) + 1,
        needsVariable: use?.needsVariable || this.inClosure || binding.namesTag,
        afterEffect: this.hadEffect || use?.afterEffect === true,
        leads: use?.leads ?? leads,
        depth: this.depth,
      });
    }
    this.hadRead ||= argument ? argument.kind !== "stable" : !binding.stable;
  }

  /** Code that is not followed: what it uses may be used at any time. */
  private opaque(node: t.Node): void {
    const outer = this.inClosure;
    this.hadEffect = true;
    this.inClosure ||= isFunction(node) || isClass(node);
    forEachChild(node, (child) => this.visit(child));
    this.inClosure = outer;
  }

  private converted(node: t.Node): void {
    this.visit(node);
    const inner = unwrap(node);
    this.hadEffect ||= inner.type !== "NumericLiteral" && inner.type !== "StringLiteral";
  }

  private items(items: readonly (t.Node | null)[]): void {
    for (const item of items) {
      if (item?.type === "SpreadElement") this.converted(item.argument);
      else if (item) this.visit(item);
    }
  }

  private property(entry: t.ObjectExpression["properties"][number]): void {
    if (entry.type === "SpreadElement") return this.converted(entry.argument);
    if (entry.type === "ObjectMethod") return this.opaque(entry);
    if (entry.computed) this.converted(entry.key);
    this.visit(entry.value);
  }

  private maybe(visit: () => void): void {
    const outer = this.conditional;
    this.conditional = true;
    visit();
    this.conditional = outer;
  }

  private branches(node: t.ConditionalExpression): void {
    this.visit(node.test);
    this.maybe(() => {
      const before = this.hadEffect;
      this.visit(node.consequent);
      const inConsequent = this.hadEffect;
      this.hadEffect = before;
      this.visit(node.alternate);
      this.hadEffect ||= inConsequent;
    });
  }

  private member(node: Member): void {
    if (isMathMember(node) && !node.computed) return;
    this.visit(node.object);
    if (node.computed && node.type === "OptionalMemberExpression") {
      this.maybe(() => this.visit(node.property));
    } else if (node.computed) {
      this.visit(node.property);
    }
    const isElement = /^(\d+|length)$/.test(literalKey(node) ?? "");
    const ofTuple = bindingOf(node.object) && this.knowledge.factOf(node.object).kind === "tuple";
    if (isElement && ofTuple) this.hadRead = true;
    else this.hadEffect = true;
  }

  private assignment({ left, operator, right }: t.AssignmentExpression): void {
    const target = unwrap(left);
    if (operator === "=" && isMember(target)) {
      this.visit(target.object);
      if (target.computed) this.converted(target.property);
    } else if (operator !== "=" || !bindingOf(target)) {
      this.visit(target);
    }
    if (["&&=", "||=", "??="].includes(operator)) this.maybe(() => this.visit(right));
    else this.visit(right);
    this.hadEffect = true;
  }
}
