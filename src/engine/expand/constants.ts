import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { asCallOf, asMacroCall, type MacroCall } from "../find/macros";
import { factOfArray, factOfEnum, factOfValue, mayBeKnown } from "../known/declared";
import type { Assumption } from "../known/evaluate";
import type { Fact } from "../known/knowledge";
import { plainItems, shapeOf } from "../known/shape";
import { LATE, UNKNOWN } from "../known/value";
import { bindingOf, type Binding } from "../syntax/binding";
import { copyNode, inheritComments } from "../syntax/comments";
import { withoutExport } from "../syntax/declarations";
import { joinEffects, produced } from "../syntax/produced";
import { isWrapper, replaceChildren } from "../syntax/walk";
import { checksOf, demandArguments, demandValue } from "./demand";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { literalFor } from "./folding";
import { expandChild } from "./nodes";
import { expandPattern } from "./patterns";
import { collectTemporaries } from "./temporaries";
import { keepTupleType } from "./types";

/** `typleConst(value)`, anywhere but in the head of a loop. */
export function expandConst(x: Expansion, call: MacroCall): t.Expression {
  const [source] = demandArguments(call, 1, 1);
  return asConstant(x, expandExpression(x, source), source);
}

function asConstant(x: Expansion, code: t.Expression, source: t.Expression): t.Expression {
  if (isStaticArray(x, code)) return code;
  const assumptions: Assumption[] = [];
  const value = demandValue(x, code, source, assumptions);
  return value === LATE ? code : joinEffects(checksOf(x, assumptions), literalFor(x, value, code));
}

function isStaticArray(x: Expansion, code: t.Expression): boolean {
  const shape = shapeOf(x.knowledge, code);
  if (shape.kind !== "tuple" || !shape.elements) return false;
  if (shape.elements === LATE) return true;
  const items = plainItems(code) ?? [];
  return shape.elements.every((element, i) => {
    const item = items[i];
    return element !== UNKNOWN || (item && isStaticArray(x, item));
  });
}

/** Makes the constants and enums that `statements` declare known throughout their block. */
export function announceConstants(x: Expansion, statements: t.Statement[]): void {
  for (const statement of statements) {
    const node = withoutExport(statement);
    if (node.type === "TSEnumDeclaration" && !node.declare) {
      x.knowledge.learnLater(bindingOf(node.id) as Binding, () => factOfEnum(x.knowledge, node));
    }
    if (node.type !== "VariableDeclaration" || node.kind !== "const" || node.declare) continue;
    for (const { id, init } of node.declarations) {
      const binding = bindingOf(id);
      if (!init || !binding?.stable || binding.namesTag || !mayBeKnown(init)) continue;
      x.knowledge.learnLater(binding, () =>
        onTrial(x, () => expandConstant(x, binding, init).fact),
      );
    }
  }
}

/** Expands something only to learn from it. */
function onTrial<T>(x: Expansion, expand: () => T): T {
  const lifted = x.lifted;
  x.lifted = [];
  const [result] = collectTemporaries(x, expand);
  x.lifted = lifted;
  return result;
}

/** In a copy, a constant that became a literal is dropped, and its uses become that literal. */
export function expandDeclaration(
  x: Expansion,
  node: t.VariableDeclaration,
): t.VariableDeclaration {
  const declarations = node.declarations.flatMap((source): t.VariableDeclarator[] => {
    const declarator = { ...copyNode(source, x.annotations), id: expandPattern(x, source.id) };
    if (!source.init) return [declarator];
    const binding = bindingOf(source.id);
    x.declaring = binding?.name;
    if (node.kind !== "const" || !binding || !x.knowledge.expects(binding)) {
      return [{ ...declarator, init: expandExpression(x, source.init) }];
    }
    const { code, fact } = expandConstant(x, binding, source.init);
    x.knowledge.learn(binding, fact);
    if (fact.kind === "value" && fact.inline) return [];
    const macro = asMacroCall(source.init)?.macro;
    const isPrivate = !binding.topLevel && !binding.maybeUsedEarly && binding.contentsUnchanged;
    if (isPrivate && (macro === "typleFor" || macro === "typleFlatMap")) x.localArrays.add(binding);
    const init = x.settings.typescript ? keepTupleType(source.id, source.init, code) : code;
    return [{ ...declarator, init }];
  });
  x.declaring = undefined;
  return { ...node, declarations };
}

interface Constant {
  code: t.Expression;
  fact: Fact;
}

function expandConstant(x: Expansion, binding: Binding, init: t.Expression): Constant {
  const call = asCallOf("typleConst", init);
  const [source] = call ? demandArguments(call, 1, 1) : [init];
  const expanded = expandExpression(x, source);
  const shape = shapeOf(x.knowledge, expanded);
  if (!call) {
    const isTuple = shape.kind === "tuple";
    const fact = isTuple ? factOfArray(binding, shape) : factOfValue(x.knowledge, expanded);
    return { code: expanded, fact: shape.kind === "resized" ? shape : fact };
  }
  if (shape.kind !== "tuple") {
    const code = inPlaceOf(x, init, asConstant(x, expanded, source));
    return { code, fact: factOfValue(x.knowledge, code) };
  }
  const { name, resize, writes } = binding;
  if (resize) throw new Refusal("tuple-resized", resize, { name });
  if (writes.length > 0) throw new Refusal("constant-written", writes[0].node, { name });
  return { code: inPlaceOf(x, init, expanded), fact: { ...shape, frozen: true, named: false } };
}

/** `code` with the types and comments that stand around `call`. */
function inPlaceOf(x: Expansion, call: t.Expression, code: t.Expression): t.Expression {
  if (!isWrapper(call)) return inheritComments(produced(code), call);
  return replaceChildren({ ...call }, (child, key) =>
    key === "expression" ? inPlaceOf(x, call.expression, code) : expandChild(x, call, child, key),
  );
}
