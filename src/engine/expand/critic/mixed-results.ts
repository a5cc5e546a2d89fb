// The results of inline calls that would be carriers, if all their branches agreed on the keys.
import type * as t from "@babel/types";
import { definitionsIn, layoutOf } from "../../finish/tidy/carried-forms";
import type { Census } from "../../finish/tidy/census";
import { isPrimitiveLiteral } from "../../finish/tidy/inert";
import { bindingOf, type Binding } from "../../syntax/binding";
import { isProduced } from "../../syntax/produced";
import { forEachChild, isMember, literalKey, unwrap, walk } from "../../syntax/walk";

/** The variables that get a literal of one shape or another, such as a pair or `null`, and only look at it. */
export function findMixed(census: Census, statements: t.Statement[]): Binding[] {
  const values = new Map<Binding, t.Expression[]>();
  const looks = new Map<Binding | undefined, number>();
  const look = (code: t.Node): void =>
    void looks.set(bindingOf(code), (looks.get(bindingOf(code)) ?? 0) + 1);
  for (const statement of statements) {
    walk(statement, (node) => {
      for (const { pattern, value } of definitionsIn(node)) {
        const binding = bindingOf(pattern);
        if (value && pattern.type.endsWith("Pattern")) look(value);
        if (!value || !binding) continue;
        if (!values.get(binding)?.push(value)) values.set(binding, [value]);
      }
      forEachChild(node, (child, key) => onlyLooksAt(node, key) && look(child));
    });
  }

  const outcomes = (code: t.Expression): t.Expression[] => {
    const node = unwrap(code);
    if (node.type === "ConditionalExpression")
      return [...outcomes(node.consequent), ...outcomes(node.alternate)];
    const result = bindingOf(node);
    const isResult = result?.kind === "generated" && census.of(result).reads === 1;
    return (isResult && values.get(result)?.flatMap(outcomes)) || [node];
  };
  return [...values].flatMap(([binding, [value]]) => {
    const { reads, writes, parts } = census.of(binding);
    const isLocal = !binding.topLevel && writes === 0 && isProduced(value);
    const isLookedAt = looks.get(binding) === reads && parts.every(({ role }) => role === "read");
    return isLocal && isLookedAt && differInShape(outcomes(value)) ? [binding] : [];
  });
}

function onlyLooksAt(parent: t.Node, key: string): boolean {
  if (isMember(parent)) return key === "object" && literalKey(parent) !== undefined;
  switch (parent.type) {
    case "UnaryExpression":
      return parent.operator === "!";
    case "LogicalExpression":
      return parent.operator === "&&" && key === "left";
    case "BinaryExpression":
      return /^[!=]==?$/.test(parent.operator) && isPrimitiveLiteral(parent.right);
    default:
      return key === "test";
  }
}

function differInShape(literals: t.Expression[]): boolean {
  const shapes = new Set(literals.map((each) => JSON.stringify(layoutOf(each))));
  return shapes.size > 1 && literals.every((each) => layoutOf(each) || isPrimitiveLiteral(each));
}
