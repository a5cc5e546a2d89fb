// Drops the variables that expansion declared and then had no use for, and the values that nothing uses.
import type * as t from "@babel/types";
import { spliceSpreads } from "../../expand/descent/spreads";
import type { Expansion } from "../../expand/expansion";
import { settle, valueOf } from "../../known/evaluate";
import { frozenArgument } from "../../known/literals";
import { isObject, isTuple } from "../../known/value";
import { isForNext } from "../../syntax/annotations";
import { bindingOf, isStable, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import {
  addLeadingComments,
  addTrailingComments,
  commentsOf,
  inheritComments,
} from "../../syntax/comments";
import { isProduced, produced } from "../../syntax/produced";
import { asSequence, splitEffects, type SequenceNode } from "../../syntax/sequence";
import { replaceChildren, unwrap, writtenKey } from "../../syntax/walk";
import type { Census } from "./census";
import { isInert, isPlainRead } from "./inert";

export function mayHaveDeadCode(census: Census): boolean {
  const hasUnread = census.some((binding, { reads }) => binding.isRemovable && reads === 0);
  return hasUnread || census.hasLeftovers || census.hasSequences;
}

export function dropDeadCode(
  x: Expansion,
  census: Census,
  statements: t.Statement[],
): [t.Statement[], hasChanged: boolean] {
  const pruner = new Pruner(x, census);
  return [pruner.list(statements), pruner.hasChanged];
}

class Pruner {
  hasChanged = false;

  constructor(
    private readonly x: Expansion,
    private readonly census: Census,
  ) {}

  /** From the last statement back, so that one walk drops a whole chain of variables. */
  list(statements: t.Statement[], next?: t.Node): t.Statement[] {
    const waiting = [...statements];
    const kept: t.Statement[] = [];
    for (let node; (node = waiting.pop());) {
      const parts = this.takeApart(node);
      if (!parts) {
        kept.push(this.visit(node) as t.Statement);
        continue;
      }
      this.hasChanged = true;
      const comments = commentsOf(node).filter(
        (comment) => parts.length > 0 || !isForNext(comment),
      );
      const heir = parts[0] ?? kept.at(-1) ?? next;
      if (heir) addLeadingComments(heir, comments);
      else if (waiting.length > 0) addTrailingComments(waiting[waiting.length - 1], comments);
      for (const part of parts) waiting.push(part);
    }
    return kept.reverse();
  }

  private visit(node: t.Node): t.Node {
    const sequence = asSequence(node);
    if (sequence) return this.sequence(sequence, node as t.Expression);
    switch (node.type) {
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        return Object.assign(node, { body: this.list(node.body) });
      case "SwitchCase":
        node.test &&= this.visit(node.test) as t.Expression;
        return Object.assign(node, { consequent: this.list(node.consequent) });
    }
    replaceChildren(node, (child) =>
      child.type === "ExpressionStatement" ? b.single(this.list([child])) : this.visit(child),
    );
    if (node.type === "ArrayExpression") node.elements = this.spliced(node.elements);
    else if ("arguments" in node) node.arguments = this.spliced(node.arguments);
    return node;
  }

  private spliced<N extends t.Node | null>(items: N[]): (N | b.Item)[] {
    if (!items.some((item) => item?.type === "SpreadElement")) return items;
    this.hasChanged = true;
    return spliceSpreads(items);
  }

  private sequence(sequence: SequenceNode, node: t.Expression): t.Expression {
    sequence.value = this.visit(sequence.value) as t.Expression;
    sequence.effects = this.list(sequence.effects, sequence.value);
    const isNeedless =
      sequence.effects.length === 0 && (!sequence.purity || isInert(sequence.value));
    this.hasChanged ||= isNeedless;
    return isNeedless ? inheritComments(produced(sequence.value), node) : node;
  }

  /** What has to stay of a statement, if that is not all of it. */
  private takeApart(node: t.Statement): t.Statement[] | undefined {
    switch (node.type) {
      case "FunctionDeclaration":
        return node.id && this.isDead(bindingOf(node.id)) ? this.drop(node) : undefined;
      case "VariableDeclaration":
        return node.kind === "const" || node.kind === "let" ? this.declaration(node) : undefined;
      case "ExpressionStatement":
        return this.effect(node.expression);
      default:
        return undefined;
    }
  }

  private declaration(node: t.VariableDeclaration): t.Statement[] | undefined {
    const isDead = ({ id }: t.VariableDeclarator): boolean => this.isDead(bindingOf(id));
    if (!node.declarations.some(isDead)) return undefined;
    if (node.declarations.length > 1) {
      const alone = { leadingComments: null, trailingComments: null };
      return node.declarations.map((declarator) => ({
        ...node,
        ...alone,
        declarations: [declarator],
      }));
    }
    const [{ id, init }] = node.declarations;
    if (!init) return [];
    // A variable of the user's keeps a value with effects: a compiler may look for both together.
    const goes =
      bindingOf(id)?.isForwardable || this.isEffectless(init) || asSequence(unwrap(init));
    return goes ? [b.discard(init)] : undefined;
  }

  private effect(code: t.Expression): t.Statement[] | undefined {
    const node = unwrap(code);
    if (
      node.type === "AssignmentExpression" &&
      node.operator === "=" &&
      this.isUnread(bindingOf(node.left))
    ) {
      this.census.forget(node.left);
      return [b.discard(node.right)];
    }
    const [found, expected] =
      this.x.support.comparedBy(node)?.map((each) => settle(this.x.knowledge, each)) ?? [];
    if (found && found.value === expected?.value) return this.drop(node);
    if (!isProduced(code)) return undefined;
    const whole = asSequence(node)?.purity ? (this.visit(node) as t.Expression) : node;
    const { effects, value } = splitEffects(whole);
    if (effects.length > 0) return [...effects, b.discard(value)];
    return this.isEffectless(value)
      ? this.drop(value)
      : this.partsOf(unwrap(value))?.map(b.discard);
  }

  /** The parts of a literal, if it does nothing but hold them. */
  private partsOf(node: t.Expression): t.Expression[] | undefined {
    const { knowledge } = this.x;
    const frozen = frozenArgument(node);
    if (frozen)
      return /^(Array|Object)Expression$/.test(unwrap(frozen).type) ? [frozen] : undefined;
    if (node.type !== "ArrayExpression" && node.type !== "ObjectExpression") return undefined;
    const entries =
      node.type === "ArrayExpression"
        ? node.elements.filter((item) => item !== null)
        : node.properties;
    const parts = entries.map((entry): t.Node | undefined => {
      if (entry.type === "ObjectProperty")
        return writtenKey(entry) === undefined ? undefined : entry.value;
      if (entry.type === "ObjectMethod")
        return writtenKey(entry) === undefined ? undefined : b.arrow(entry.params, entry.body);
      if (entry.type !== "SpreadElement") return entry;
      const data = valueOf(knowledge, entry.argument);
      const isPlain = node.type === "ArrayExpression" ? isTuple(data) && data.form : isObject(data);
      return isPlain ? entry.argument : undefined;
    });
    return parts.every((part) => part !== undefined) ? (parts as t.Expression[]) : undefined;
  }

  private isEffectless(code: t.Expression): boolean {
    if (code.type === "ConditionalExpression") {
      return [code.test, code.consequent, code.alternate].every((part) => this.isEffectless(part));
    }
    return (
      isInert(code) ||
      isStable(code) ||
      isPlainRead(code) ||
      settle(this.x.knowledge, code)?.effects.length === 0
    );
  }

  private isUnread(binding: Binding | undefined): binding is Binding {
    if (
      !binding?.isRemovable ||
      (binding.kind === "const" && binding.assigned) ||
      binding.usedEarly
    )
      return false;
    // JSX may use any variable as its factory, by name.
    const mayBeFactory =
      this.census.hasJsx && !binding.needsName && !binding.topLevel && !binding.isCounter;
    const { reads, isUpdated, declarations } = this.census.of(binding);
    return reads === 0 && !isUpdated && declarations === 1 && !mayBeFactory;
  }

  private isDead(binding: Binding | undefined): boolean {
    return this.isUnread(binding) && this.census.of(binding).writes === 0;
  }

  private drop(code: t.Node): [] {
    this.census.forget(code);
    return [];
  }
}
