// For the critic: the tuples and objects that a loop still makes anew in each pass, only to read their members.
import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { contains, isLoop, literalKey, walk } from "../../syntax/walk";
import { definitionsIn, layoutOf, type Definition } from "./carried-forms";
import { Census } from "./census";

/** The variables that hold them. */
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
