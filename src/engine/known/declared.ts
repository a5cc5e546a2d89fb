// What a declaration makes known about the variable that it declares.
import type * as t from "@babel/types";
import { asMacroCall } from "../find/macros";
import { bindingOf, type Binding } from "../syntax/binding";
import { isProduced, splitEffects } from "../syntax/produced";
import { enumMembers } from "../syntax/typescript";
import { unwrap } from "../syntax/walk";
import { evaluate, Evaluator, isMathMember } from "./evaluate";
import { NOTHING, type Fact, type Knowledge, type TupleFact } from "./knowledge";
import { frozenArgument } from "./shape";
import { isStatic, LATE, UNKNOWN, type Known, type Primitive } from "./value";

/** Whether `init` has the form of a static value or a tuple, and so is worth expanding to see. */
export function mayBeKnown(init: t.Expression): boolean {
  const node = unwrap(init);
  if (node.type !== "CallExpression") {
    return /Literal$|^(Identifier|(Array|Unary|Binary|Logical|Conditional|Member)Expression)$/.test(
      node.type,
    );
  }
  return Boolean(asMacroCall(node) ?? frozenArgument(node)) || isMathMember(unwrap(node.callee));
}

export function factOfValue(knowledge: Knowledge, code: t.Expression): Fact {
  const evaluator = new Evaluator(knowledge);
  const { effects, value: result } = splitEffects(code);
  const value = evaluator.value(result);
  if (value === UNKNOWN) return evaluator.resized ?? NOTHING;
  const assumed = evaluator.assumptions.length > 0;
  const onlyLiteral = isProduced(code) && isStatic(value) && !assumed && effects.length === 0;
  return { kind: "value", value, assumed, inline: onlyLiteral && knowledge.inCopy };
}

export function factOfArray(binding: Binding, shape: TupleFact): Fact {
  const { length } = shape;
  const pastEnd = binding.writes.find(({ index }) => length !== LATE && (index ?? -1) >= length);
  const resize = binding.resize ?? pastEnd?.node;
  if (resize) return { kind: "resized", name: binding.name, node: resize };
  if (shape.frozen) return { ...shape, named: false };
  return {
    kind: "tuple",
    length,
    assumed: shape.assumed || binding.escapes || binding.mayGrow,
    elements: binding.contentsUnchanged ? shape.elements : undefined,
  };
}

export function factOfEnum(knowledge: Knowledge, node: t.TSEnumDeclaration): Fact {
  const members = new Map<string, Primitive>();
  const fact: Fact = { kind: "enum", members };
  if (bindingOf(node.id)?.assigned) return NOTHING;
  return knowledge.inFrame(() => {
    knowledge.learn(bindingOf(node.id) as Binding, fact);
    let next: number | typeof UNKNOWN = 0;
    for (const { id, initializer } of enumMembers(node)) {
      const value: Known = initializer ? evaluate(knowledge, initializer) : next;
      next = typeof value === "number" ? value + 1 : UNKNOWN;
      if (!isStatic(value)) continue;
      members.set(id.type === "Identifier" ? id.name : id.value, value);
      const member = bindingOf(id);
      if (member) knowledge.learn(member, { kind: "value", value, inline: false, assumed: false });
    }
    return fact;
  });
}
