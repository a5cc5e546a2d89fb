import type * as t from "@babel/types";
import { referenceOf, type Binding } from "../syntax/binding";
import { rootOfTypeName } from "../syntax/typescript";
import { replaceChildren, walk } from "../syntax/walk";

/**
 * A type may name what is gone: the parameter of an inlined callback, or a local type that lifted
 * code left behind. It becomes `any`, so that the output still compiles.
 */
export function eraseLostTypes(statement: t.Statement): void {
  const declared = new Set<Binding>();
  walk(statement, (node) => {
    const reference = referenceOf(node);
    if (reference?.role === "declare") declared.add(reference.binding);
  });
  const erase = (node: t.Node): t.Node => {
    const names = node.type === "TSTypeReference" || node.type === "TSTypeQuery";
    const binding = names ? referenceOf(rootOfTypeName(node))?.binding : undefined;
    const isLost = binding && !binding.topLevel && !declared.has(binding);
    return isLost ? { type: "TSAnyKeyword" } : replaceChildren(node, erase);
  };
  erase(statement);
}
