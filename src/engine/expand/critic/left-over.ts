// The tuples and objects that tidy code still builds, only to read their members.
import type * as t from "@babel/types";
import { definitionsIn, layoutOf, type Definition } from "../../finish/tidy/carried-forms";
import { Census, type Tally } from "../../finish/tidy/census";
import { bindingOf, type Binding } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { contains, isLoop, literalKey, unwrap, walk } from "../../syntax/walk";

/** The local arrays that start blank, and that the copies of some code fill. */
export function findScratch({ tallies }: Census): Binding[] {
  const isScratch = ({ declarator, reads, parts }: Tally): boolean => {
    if (!declarator?.init || !isBlank(declarator.init) || reads !== parts.length) return false;
    const keys = parts.map(({ node }) => ("object" in node && literalKey(node)) || "");
    const fillings = parts.filter(({ role }) => role !== "read").map(({ node }) => node.loc);
    const isRepeated = new Set(fillings).size < fillings.length;
    return isRepeated && keys.every((key) => /^(\d+|push|length)$/.test(key));
  };
  return [...tallies].flatMap(([binding, tally]) => (isScratch(tally) ? [binding] : []));
}

function isBlank(code: t.Expression): boolean {
  const node = unwrap(code);
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  if (node.type !== "NewExpression" || node.arguments[0]?.type !== "NumericLiteral") return false;
  const type = bindingOf(node.callee);
  return type?.kind === "global" && /^(Float64)?Array$/.test(type.name);
}

/** The variables to which a loop gives a new literal in each pass. */
export function findRebuilt(statements: t.Statement[]): Binding[] {
  const found: Binding[] = [];
  for (const statement of statements)
    walk(statement, (node) => void (isLoop(node) && found.push(...rebuiltIn(node))));
  return found;
}

function rebuiltIn(loop: t.Loop): Binding[] {
  const definitions: Definition[] = [];
  walk(loop.body, (node) => void definitions.push(...definitionsIn(node)));
  const census = new Census([loop]);
  const isOnlyTakenApart = (binding: Binding): boolean => {
    const { reads, parts } = census.of(binding);
    const takers = definitions.filter(({ value }) => value && bindingOf(value) === binding);
    const passesOn = ({ kind, pattern }: Definition): boolean => {
      const alias = bindingOf(pattern);
      return alias ? kind === "const" && isOnlyTakenApart(alias) : pattern.type.endsWith("Pattern");
    };
    return (
      reads > 0 &&
      reads === parts.length + takers.length &&
      parts.every(({ node, role }) => role === "read" && "object" in node && literalKey(node)) &&
      takers.every(passesOn)
    );
  };
  return definitions.flatMap(({ kind, pattern, value }) => {
    const binding = bindingOf(pattern);
    const isMade = !kind && value && layoutOf(value) && contains(value, isProduced);
    const isOwn = binding?.kind === "let" && !binding.topLevel;
    return isMade && isOwn && isOnlyTakenApart(binding) ? [binding] : [];
  });
}
