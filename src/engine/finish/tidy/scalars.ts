import type * as t from "@babel/types";
import type { Expansion } from "../../expand/expansion";
import { LONGEST_SPREAD } from "../../expand/descent/spreads";
import { Evaluator, valueOf } from "../../known/evaluate";
import { mayUseThis, plainEntries, plainItems } from "../../known/literals";
import { isStatic } from "../../known/value";
import { bindingOf, referenceOf, temporary, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { inheritComments } from "../../syntax/comments";
import { surroundingsOf } from "../../syntax/surroundings";
import { detachMethod, isDerived, isProduced, keepName, produced } from "../../syntax/produced";
import { listKeyOf, splitEffects } from "../../syntax/sequence";
import { clone, isAnonymous, literalKey, replaceChildren, unwrap } from "../../syntax/walk";
import type { Census, Part, Tally } from "./census";
import { isPrimitiveLiteral } from "./inert";

/**
 * `const v = [a, b]; v[0] += v[1]` becomes `let _v0 = a; const _v1 = b; _v0 += _v1`, where only the members of
 * an array or an object are used. And a temporary that only repeats a variable gives way to that.
 * Gives nothing if there is nothing to do.
 */
export function replaceByScalars(
  x: Expansion,
  census: Census,
  statements: t.Statement[],
): t.Statement[] | undefined {
  const plan = new Plan(x);
  for (const [binding, tally] of census.tallies) {
    const isLocal = !binding.topLevel && !binding.exposed && binding.stable && !binding.namesTag;
    if (
      isLocal &&
      tally.declarator &&
      tally.declarations === 1 &&
      tally.writes === 0 &&
      tally.reads > 0
    )
      plan.consider(binding, tally);
  }
  if (!plan.isEmpty) return plan.list(statements);
  // Before lowering, an index may still be waiting to become static.
  for (const [binding, index] of census.hasSequences ? [] : plan.built)
    x.critic?.array(binding, index);
  return undefined;
}

interface Scalar {
  key: string;
  binding: Binding;
  member: t.Expression;
}

/** It changes no code until it is complete, so no choice rests on the order of the variables. */
class Plan {
  /** The arrays that would have gone but for a run-time index, with that. */
  readonly built: [Binding, t.Node][] = [];
  /** The variables that take the places of the members, for each declarator of an array or an object. */
  private readonly scalars = new Map<t.Node, Scalar[]>();
  private readonly parts = new Map<t.Node, t.Expression>();
  private readonly repeated = new Map<Binding, t.Expression>();

  constructor(private readonly x: Expansion) {}

  get isEmpty(): boolean {
    return this.scalars.size === 0 && this.repeated.size === 0;
  }

  consider(binding: Binding, tally: Tally): void {
    const declarator = tally.declarator as t.VariableDeclarator;
    const init = declarator.init as t.Expression;
    if (binding.isForwardable && isRepeatable(init, tally))
      return void this.repeated.set(binding, init);
    if (tally.parts.length !== tally.reads) return;
    const { value } = splitEffects(init);
    const members = membersOf(value);
    const isOurs =
      binding.isRemovable || isProduced(init) || tally.parts.some(({ node }) => isDerived(node));
    if (!members || !isOurs) return;
    const isArray = unwrap(value).type === "ArrayExpression";
    const keys = tally.parts.map((part) => this.keyOf(part, binding));
    const written = new Set(keys.filter((_, i) => tally.parts[i].role === "write"));
    const fits = ({ node, role }: Part, key: string | undefined): boolean => {
      if (node.type === "SpreadElement") return isArray && members.size <= LONGEST_SPREAD;
      if (isArray && key === "length") return role === "read";
      const member = key === undefined ? undefined : members.get(key);
      if (!member || role === "other") return false;
      const needsReceiver = role === "receiver" && !isProduced(node);
      return (
        !needsReceiver || (!written.has(key) && !mayUseThis(valueOf(this.x.knowledge, member)))
      );
    };
    const misfits = tally.parts.filter((part, i) => !fits(part, keys[i]));
    const isAtRunTime = ({ node }: Part): boolean =>
      node.type === "MemberExpression" && this.keyOf({ node }, binding) === undefined;
    // An array that is only ever indexed at run time is meant to be one.
    if (isArray && misfits.length < keys.length && misfits.every(isAtRunTime)) {
      for (const { node } of misfits) this.built.push([binding, node]);
    }
    if (misfits.length > 0) return;

    const scalars = new Map<string | undefined, Scalar>();
    for (const [key, member] of members) {
      const scalar = temporary(isArray ? binding.name + key : key);
      scalar.assigned = written.has(key);
      scalars.set(key, { key, binding: scalar, member });
      if (!scalar.assigned)
        this.x.knowledge.learn(scalar, { value: valueOf(this.x.knowledge, member) });
    }
    this.scalars.set(declarator, [...scalars.values()]);
    for (const [i, { node, role }] of tally.parts.entries()) {
      const scalar = node.type === "MemberExpression" && scalars.get(keys[i])?.binding;
      const all = (): t.Expression =>
        b.array([...scalars.values()].map((each) => b.variable(each.binding)));
      const code = scalar
        ? b.variable(scalar, role === "write" ? "write" : "read")
        : node.type === "SpreadElement"
          ? all()
          : b.number(members.size);
      this.parts.set(node, b.at(role === "write" ? code : produced(code), node));
    }
  }

  /** A key may rest on the length of the array itself, which cannot change if this succeeds. */
  private keyOf({ node }: Pick<Part, "node">, binding: Binding): string | undefined {
    if (node.type === "SpreadElement") return undefined;
    if (!node.computed) return literalKey(node);
    const evaluator = new Evaluator(this.x.knowledge);
    const key = evaluator.value(node.property);
    const holds = evaluator.assumptions.every(
      ({ code }) => code.type === "MemberExpression" && bindingOf(code.object) === binding,
    );
    return isStatic(key) && holds && evaluator.effects.length === 0 ? String(key) : undefined;
  }

  list(statements: t.Statement[]): t.Statement[] {
    return statements
      .flatMap((node) => this.split(node))
      .map((node) => this.rewrite(node) as t.Statement);
  }

  private split(node: t.Statement): t.Statement[] {
    if (
      node.type !== "VariableDeclaration" ||
      !node.declarations.some((each) => this.scalars.has(each))
    )
      return [node];
    const statements = node.declarations.flatMap((each) => {
      const scalars = this.scalars.get(each);
      return scalars
        ? declare(scalars, each.init as t.Expression).flatMap((part) => this.split(part))
        : b.at({ ...b.declare(node.kind, []), declarations: [each] }, node);
    });
    if (statements.length > 0) inheritComments(statements[0], node, statements.at(-1));
    return statements;
  }

  private rewrite(node: t.Node): t.Node {
    const part = this.parts.get(node);
    if (part)
      return node.type === "SpreadElement"
        ? { ...node, argument: part }
        : inheritComments(part, node);
    const reference = referenceOf(node);
    const repeated = reference?.role === "read" && this.repeated.get(reference.binding);
    if (repeated)
      return inheritComments(produced(this.rewrite(clone(repeated)) as t.Expression), node);
    const key = listKeyOf(node);
    if (key)
      Reflect.set(
        node,
        key,
        Reflect.get(node, key).flatMap((each: t.Statement) => this.split(each)),
      );
    return replaceChildren(node, (child) => this.rewrite(child));
  }
}

function declare(scalars: Scalar[], init: t.Expression): t.Statement[] {
  const { effects, value } = splitEffects(init);
  const isObject = unwrap(value).type === "ObjectExpression";
  const declarations = scalars.map(({ key, binding, member }) => {
    if (isObject && isAnonymous(member)) keepName(member, key);
    return b.at(b.define(binding.assigned ? "let" : "const", binding, produced(member)), member);
  });
  if (declarations.length > 0) inheritComments(declarations[0], value);
  return [...effects, ...declarations];
}

function isRepeatable(code: t.Expression, { reads }: Tally): boolean {
  const node = unwrap(code);
  if (node.type === "StringLiteral") return reads === 1;
  return isPrimitiveLiteral(node) || bindingOf(node)?.stable === true;
}

function membersOf(code: t.Expression): Map<string, t.Expression> | undefined {
  const items = plainItems(code);
  if (items)
    return items.includes(null)
      ? undefined
      : new Map(items.map((item, i) => [String(i), item as t.Expression]));
  const entries = plainEntries(code);
  if (!entries) return undefined;
  const members = new Map<string, t.Expression>();
  for (const [key, entry] of entries) {
    const isMethod = entry.type === "ObjectMethod";
    if (
      isMethod &&
      (entry.kind !== "method" || surroundingsOf([...entry.params, entry.body]).usesCall)
    )
      return undefined;
    members.set(key, isMethod ? detachMethod(entry) : (entry.value as t.Expression));
  }
  return members;
}
