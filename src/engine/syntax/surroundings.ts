import type * as t from "@babel/types";
import { referenceOf, type Binding } from "./binding";
import { forEachChild, isDeferred, isTypeSyntax } from "./walk";

/** What a piece of code takes from the place where it stands. */
export interface Surroundings {
  /** The variables that it uses and does not declare. */
  variables: Binding[];
  usesThis: boolean;
  usesArguments: boolean;
  /** `super` or `new.target`. */
  usesCall: boolean;
  usesPrivateName: boolean;
  /** Its factory is a variable that is not written. */
  usesJsx: boolean;
}

export function surroundingsOf(nodes: readonly t.Node[]): Surroundings {
  const used = new Set<Binding>();
  const declared = new Set<Binding>();
  const found = {
    usesThis: false,
    usesArguments: false,
    usesCall: false,
    usesPrivateName: false,
    usesJsx: false,
  };

  const visit = (node: t.Node, sameCall: boolean): void => {
    if (isTypeSyntax(node)) return;
    const reference = referenceOf(node);
    if (reference) (reference.role === "declare" ? declared : used).add(reference.binding);
    found.usesPrivateName ||= node.type === "PrivateName";
    found.usesJsx ||= node.type === "JSXElement" || node.type === "JSXFragment";
    if (sameCall) {
      found.usesThis ||= node.type === "ThisExpression";
      found.usesThis ||= node.type === "JSXIdentifier" && node.name === "this";
      found.usesArguments ||= reference?.binding.name === "arguments";
      found.usesCall ||= node.type === "Super";
      found.usesCall ||= node.type === "MetaProperty" && node.meta.name === "new";
    }
    const isArrow = node.type === "ArrowFunctionExpression";
    forEachChild(node, (child, key) =>
      visit(child, sameCall && (isArrow || !isDeferred(node, key))),
    );
  };
  for (const node of nodes) visit(node, true);
  return { ...found, variables: [...used].filter((binding) => !declared.has(binding)) };
}
