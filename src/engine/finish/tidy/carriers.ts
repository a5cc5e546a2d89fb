// Finds the variables that only carry a tuple along: from one pass of a loop to the next, or out of a branch.
// Nothing writes to such a tuple or sees its identity, so its elements can travel alone.
import type * as t from "@babel/types";
import { LONGEST_SPREAD } from "../../expand/descent/spreads";
import { indexOfKey } from "../../find/array-use";
import { plainItems } from "../../known/literals";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { contains, forEachChild, isDeferred, literalKey, unwrap } from "../../syntax/walk";
import type { Census, Part, Tally } from "./census";

/** A statement that gives one variable a value, or declares it without. */
export interface Definition {
  binding: Binding;
  value: t.Expression | undefined;
  declares: boolean;
}

export function asDefinition(node: t.Node): Definition | undefined {
  if (node.type === "VariableDeclaration") {
    const [{ id, init }, other] = node.declarations;
    const binding = !other && /^(const|let)$/.test(node.kind) && bindingOf(id);
    return binding ? { binding, value: init ?? undefined, declares: true } : undefined;
  }
  const code = node.type === "ExpressionStatement" ? unwrap(node.expression) : undefined;
  if (code?.type !== "AssignmentExpression" || code.operator !== "=") return undefined;
  const binding = bindingOf(code.left);
  return binding && { binding, value: code.right, declares: false };
}

/** The length of the tuple in each such variable of `statements`. */
export function findCarriers(census: Census, statements: t.Statement[]): Map<Binding, number> {
  const lengths = new Map<Binding, number>();
  if (!census.some(mayMove)) return lengths;
  const survey = new Survey();
  for (const statement of statements) survey.visit(statement, undefined, false);
  const seen = new Set<Binding>();
  for (const binding of survey.uses.keys()) {
    if (seen.has(binding)) continue;
    // The variables that hand a tuple to each other go together, or not at all.
    const group = new Set([binding]);
    for (const each of group) survey.of(each).partners.forEach((partner) => group.add(partner));
    const members = [...group];
    const length = lengthOf(members, survey, census);
    for (const each of members) {
      seen.add(each);
      if (length !== undefined) lengths.set(each, length);
    }
  }
  return lengths;
}

function mayMove({ topLevel }: Binding, { writes, isUpdated, declarator }: Tally): boolean {
  const isChosen = declarator?.init && unwrap(declarator.init).type === "ConditionalExpression";
  return !topLevel && ((writes > 0 && !isUpdated) || isChosen === true);
}

function lengthOf(group: Binding[], survey: Survey, census: Census): number | undefined {
  const literals = group.flatMap((binding) => survey.of(binding).literals);
  const length = literals[0]?.elements.length;
  const isPlain = ({ elements }: t.ArrayExpression): boolean =>
    elements.length === length && !elements.includes(null);
  if (!length || length > LONGEST_SPREAD || !literals.every(isPlain)) return undefined;
  const fits = ({ node, role }: Part): boolean => {
    if (node.type === "SpreadElement") return true;
    const key = literalKey(node);
    return role === "read" && (key === "length" || (indexOfKey(key) ?? length) < length);
  };
  const isUnderstood = (binding: Binding): boolean => {
    const { isDeclared, owners, reads, writes } = survey.of(binding);
    const tally = census.of(binding);
    const isPrivate = !binding.topLevel && !binding.exposed && !binding.maybeUsedEarly;
    const isCounted = reads + tally.parts.length === tally.reads && writes === tally.writes;
    const isOnce = isDeclared && tally.declarations === 1 && owners.size === 1;
    return isPrivate && isCounted && isOnce && tally.parts.every(fits);
  };
  const pays =
    group.some((binding) => survey.of(binding).moves) &&
    group.some((binding) => census.of(binding).parts.length > 0) &&
    literals.some((literal) => contains(literal, isProduced));
  return pays && group.every(isUnderstood) ? length : undefined;
}

/** The uses of a variable that carriers may have. */
class Uses {
  isDeclared = false;
  /** It is assigned, or a branch chooses its value. */
  moves = false;
  /** Of the whole tuple. */
  reads = 0;
  writes = 0;
  readonly literals: t.ArrayExpression[] = [];
  readonly partners: Binding[] = [];
  /** The functions that mention it. A closure could see a tuple after it has been returned and changed. */
  readonly owners: Set<t.Node | undefined> = new Set();
}

class Survey {
  readonly uses: Map<Binding, Uses> = new Map();

  of(binding: Binding): Uses {
    let uses = this.uses.get(binding);
    if (!uses) this.uses.set(binding, (uses = new Uses()));
    return uses;
  }

  visit(node: t.Node, owner: t.Node | undefined, isInHead: boolean): void {
    const reference = referenceOf(node);
    if (reference && reference.role !== "type") this.of(reference.binding).owners.add(owner);
    const definition = isInHead ? undefined : asDefinition(node);
    if (definition) this.define(definition);
    const isTakenApart = node.type === "VariableDeclarator" && node.id.type === "ArrayPattern";
    const last = node.type === "ReturnStatement" ? node.argument : isTakenApart && node.init;
    const whole = last && bindingOf(last);
    if (whole) this.of(whole).reads++;
    forEachChild(node, (child, key) =>
      this.visit(child, isDeferred(node, key) ? node : owner, key === "init" || key === "left"),
    );
  }

  private define({ binding, value, declares }: Definition): void {
    // Only a variable of expansion's own is sure to be assigned before it is read.
    if (value ? !this.takes(binding, value) : binding.kind !== "generated") return;
    const uses = this.of(binding);
    uses.isDeclared ||= declares;
    uses.moves ||= !declares;
    uses.writes += Number(!declares);
  }

  /** Whether `code` gives a literal or another variable, whichever way it goes. */
  private takes(binding: Binding, code: t.Expression): boolean {
    const node = unwrap(code);
    const uses = this.of(binding);
    if (node.type === "ConditionalExpression") {
      uses.moves = true;
      return this.takes(binding, node.consequent) && this.takes(binding, node.alternate);
    }
    const partner = bindingOf(node);
    if (partner) {
      this.of(partner).reads++;
      this.of(partner).partners.push(binding);
      uses.partners.push(partner);
    }
    const isLiteral = plainItems(node) !== undefined;
    if (isLiteral) uses.literals.push(node as t.ArrayExpression);
    return isLiteral || partner !== undefined;
  }
}
