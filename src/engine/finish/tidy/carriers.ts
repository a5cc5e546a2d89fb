// Finds the variables that only carry a tuple or an object along: from one pass of a loop to the next, or out
// of a branch. Nothing writes to such a value or sees its identity, so its members can travel alone.
import type * as t from "@babel/types";
import { LONGEST_SPREAD } from "../../expand/descent/spreads";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { contains, forEachChild, isDeferred, literalKey, unwrap } from "../../syntax/walk";
import {
  asUnpacking,
  definitionsIn,
  layoutOf,
  type Definition,
  type Layout,
  type Unpacking,
} from "./carried-forms";
import type { Census, Part, Tally } from "./census";

/** The keys under which one declaration cannot become several. */
const EMBEDDING = new Set(["init", "left", "declaration"]);

/** The layout of the value in each such variable of `statements`. */
export function findCarriers(census: Census, statements: t.Statement[]): Map<Binding, Layout> {
  const layouts = new Map<Binding, Layout>();
  if (!census.some(mayMove)) return layouts;
  const survey = new Survey();
  for (const statement of statements) survey.visit(statement, undefined, false);
  const seen = new Set<Binding>();
  for (const binding of survey.uses.keys()) {
    if (seen.has(binding)) continue;
    // The variables that hand a value to each other go together, or not at all.
    const group = new Set([binding]);
    for (const each of group) survey.of(each).partners.forEach((partner) => group.add(partner));
    const members = [...group];
    const layout = layoutOfGroup(members, survey, census);
    for (const each of members) {
      seen.add(each);
      if (layout) layouts.set(each, layout);
    }
  }
  return layouts;
}

function mayMove({ topLevel }: Binding, { writes, isUpdated, declarator }: Tally): boolean {
  const isChosen = declarator?.init && unwrap(declarator.init).type === "ConditionalExpression";
  return !topLevel && ((writes > 0 && !isUpdated) || isChosen === true);
}

function layoutOfGroup(group: Binding[], survey: Survey, census: Census): Layout | undefined {
  const literals = group.flatMap((binding) => survey.of(binding).literals);
  const layouts = literals.map(layoutOf);
  const [layout] = layouts;
  if (!layout || layout.keys.length === 0 || layout.keys.length > LONGEST_SPREAD) return undefined;
  if (new Set(layouts.map((each) => JSON.stringify(each))).size > 1) return undefined;
  const { isArray, keys } = layout;
  const fits = ({ node, role }: Part): boolean => {
    if (node.type === "SpreadElement") return isArray;
    const key = literalKey(node);
    return (
      role === "read" && key !== undefined && (keys.includes(key) || (isArray && key === "length"))
    );
  };
  const isWithin = (unpacking: Unpacking): boolean =>
    unpacking.isArray === isArray && unpacking.targets.every(([key]) => keys.includes(key));
  const isUnderstood = (binding: Binding): boolean => {
    const { isDeclared, owners, reads, writes, unpackings } = survey.of(binding);
    const tally = census.of(binding);
    const isPrivate = !binding.topLevel && !binding.exposed && !binding.maybeUsedEarly;
    const mayThrow = binding.kind === "const" && binding.assigned;
    const isCounted = reads + tally.parts.length === tally.reads && writes === tally.writes;
    const isOnce = isDeclared && tally.declarations === 1 && owners.size === 1;
    const isInside = tally.parts.every(fits) && unpackings.every(isWithin);
    return isPrivate && !mayThrow && isCounted && isOnce && isInside;
  };
  const isTakenApart = (binding: Binding): boolean =>
    census.of(binding).parts.length > 0 || survey.of(binding).unpackings.length > 0;
  const pays =
    group.some((binding) => survey.of(binding).moves) &&
    group.some(isTakenApart) &&
    literals.some((literal) => contains(literal, isProduced));
  return pays && group.every(isUnderstood) ? layout : undefined;
}

/** The uses of a variable that carriers may have. */
class Uses {
  isDeclared = false;
  /** It is assigned, or a branch chooses its value. */
  moves = false;
  /** Of the whole value. */
  reads = 0;
  writes = 0;
  readonly literals: t.Expression[] = [];
  readonly unpackings: Unpacking[] = [];
  readonly partners: Binding[] = [];
  /** The functions that mention it. A closure could see a value after it has been returned and changed. */
  readonly owners: Set<t.Node | undefined> = new Set();
}

class Survey {
  readonly uses: Map<Binding, Uses> = new Map();

  of(binding: Binding): Uses {
    let uses = this.uses.get(binding);
    if (!uses) this.uses.set(binding, (uses = new Uses()));
    return uses;
  }

  visit(node: t.Node, owner: t.Node | undefined, isEmbedded: boolean): void {
    const reference = referenceOf(node);
    if (reference && reference.role !== "type") this.of(reference.binding).owners.add(owner);
    if (!isEmbedded) for (const definition of definitionsIn(node)) this.define(definition);
    const returned = node.type === "ReturnStatement" && node.argument && bindingOf(node.argument);
    if (returned) this.of(returned).reads++;
    forEachChild(node, (child, key) =>
      this.visit(child, isDeferred(node, key) ? node : owner, EMBEDDING.has(key)),
    );
  }

  private define(definition: Definition): void {
    const { kind, pattern, value } = definition;
    const binding = bindingOf(pattern);
    if (!binding) return this.takeApart(definition);
    // Only a variable of expansion's own is sure to be assigned before it is read.
    if (value ? !this.takes(binding, value) : binding.kind !== "generated") return;
    const uses = this.of(binding);
    uses.isDeclared ||= kind !== undefined;
    uses.moves ||= !kind;
    uses.writes += Number(!kind);
  }

  /** An array pattern with a default or a rest may as well get a new array. */
  private takeApart(definition: Definition): void {
    const { pattern, value } = definition;
    const unpacking = asUnpacking(definition);
    const source = value && bindingOf(value);
    if (source && (unpacking || pattern.type === "ArrayPattern")) this.of(source).reads++;
    if (unpacking) this.of(unpacking.source).unpackings.push(unpacking);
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
    const isLiteral = layoutOf(node) !== undefined;
    if (isLiteral) uses.literals.push(node);
    return isLiteral || partner !== undefined;
  }
}
