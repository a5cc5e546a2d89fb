import type * as t from "@babel/types";
import { referenceOf, type Binding } from "../syntax/binding";
import { rootOfTypeName } from "../syntax/typescript";
import { replaceChildren, walk } from "../syntax/walk";

/**
 * A type may name what is gone: the parameter of an inlined callback, or a local type that lifted
 * code left behind. It becomes `any`, so that the output still compiles.
 */
export function eraseLostTypes(statements: t.Statement[]): void {
  const declared = new Set<Binding>();
  const named = new Set<Binding>();
  const note = (node: t.Node): void => {
    const reference = referenceOf(node);
    if (!reference || reference.binding.topLevel) return;
    if (reference.role === "declare") declared.add(reference.binding);
    if (reference.role === "type") named.add(reference.binding);
  };
  for (const statement of statements) walk(statement, note);
  const lost = new Set<Binding | undefined>([...named].filter((binding) => !declared.has(binding)));
  const erase = (node: t.Node): t.Node => {
    const names = node.type === "TSTypeReference" || node.type === "TSTypeQuery";
    const isLost = names && lost.has(referenceOf(rootOfTypeName(node))?.binding);
    return isLost ? { type: "TSAnyKeyword" } : replaceChildren(node, erase);
  };
  if (lost.size > 0) statements.forEach(erase);
}
