// What a declaration makes known about the variable that it declares.
import type * as t from "@babel/types";
import { bindingOf, memberOfGlobal, type Binding } from "../syntax/binding";
import { splitEffects } from "../syntax/sequence";
import { literalKey, unwrap } from "../syntax/walk";
import { shapeOf } from "./evaluate";
import type { Fact, Knowledge } from "./knowledge";
import { plainItems } from "./literals";
import { isTuple, UNKNOWN } from "./value";

export function factOfVariable(knowledge: Knowledge, binding: Binding, code: t.Expression): Fact {
  // Asked first, as the shape of a literal takes a search of the whole file.
  if (binding.resize && plainItems(code)) return resized(binding, binding.resize);
  const fact = shapeOf(knowledge, code);
  const { value } = fact;
  if (value === UNKNOWN) return isCount(knowledge, code) ? { ...fact, isCount: true } : fact;
  if (!isTuple(value)) return fact;
  const pastEnd = binding.writes.find(({ index }) => (index ?? -1) >= (value.length ?? Infinity));
  const node = binding.resize ?? pastEnd?.node;
  if (node) return resized(binding, node);
  return value.named ? { value: { ...value, named: false } } : fact;
}

function resized({ name }: Binding, node: t.Node): Fact {
  return { value: UNKNOWN, resized: { name, node } };
}

/** Whether the form of `code` shows that it is no tuple. */
export function isCount(knowledge: Knowledge, code: t.Expression): boolean {
  const node = unwrap(splitEffects(code).value);
  switch (node.type) {
    case "BinaryExpression":
    case "UnaryExpression":
      return true;
    case "MemberExpression":
      return literalKey(node) === "length";
    case "CallExpression":
      return memberOfGlobal(node.callee, "Math") !== undefined;
    default:
      return bindingOf(node) !== undefined && knowledge.factOf(node).isCount === true;
  }
}
