// Until finish/lower opens them, statements may stand inside an expression, in two forms.
import type * as t from "@babel/types";
import * as b from "./build";
import { addLeadingComments, addTrailingComments } from "./comments";
import { produced } from "./produced";
import { isWrapper, unwrap } from "./walk";

/** Statements that run first, and the value, which sees what they declare. They never jump out. */
export interface Sequence {
  effects: t.Statement[];
  value: t.Expression;
}

export interface SequenceNode extends Sequence {
  type: "SequencedExpression";
  /** The `__PURE__` of the call that this was. It has to stay in one piece, for a minifier to drop. */
  purity?: t.Comment;
}

export function asSequence(node: t.Node): SequenceNode | undefined {
  const candidate = node as unknown as SequenceNode;
  return candidate.type === "SequencedExpression" ? candidate : undefined;
}

export function joinEffects(effects: t.Statement[], code: t.Expression): t.Expression {
  if (effects.length === 0) return produced(code);
  const inner = splitEffects(code);
  return sequenceNode(effects.concat(inner.effects), inner.value);
}

export function keptWhole(code: t.Expression, purity: t.Comment | undefined): t.Expression {
  if (!purity) return code;
  const { effects, value } = splitEffects(code);
  return sequenceNode(effects, value, purity);
}

function sequenceNode(
  effects: t.Statement[],
  value: t.Expression,
  purity?: t.Comment,
): t.Expression {
  const node: SequenceNode = {
    type: "SequencedExpression",
    effects,
    value: produced(value),
    purity,
  };
  return produced(node as unknown as t.Expression);
}

export function splitEffects(code: t.Expression): Sequence {
  const sequence = asSequence(unwrap(code));
  if (!sequence || sequence.purity) return { effects: [], value: code };
  const inner = splitEffects(isWrapper(code) ? code.expression : sequence.value);
  if (isWrapper(code)) return { ...inner, value: { ...code, expression: inner.value } };
  const effects = sequence.effects.concat(inner.effects);
  addLeadingComments(effects[0] ?? inner.value, code.leadingComments ?? []);
  addTrailingComments(inner.value, code.trailingComments ?? []);
  return { effects, value: inner.value };
}

/** The value of `code`, whose statements become the next of `effects`. */
export function takeEffects(code: t.Expression, effects: t.Statement[]): t.Expression {
  const split = splitEffects(code);
  for (const effect of split.effects) effects.push(effect);
  return split.value;
}

const OPENS = Symbol("opens");

/** Statements that give their value with `return`: `(() => { ... })()`, marked as needing no function. */
export function inlinedBody(statements: t.Statement[]): t.Expression {
  const callee = Object.assign(b.arrow([], b.block(statements)), { [OPENS]: true });
  return produced(b.call(callee, []));
}

export function asInlinedBody(node: t.Node): t.BlockStatement | undefined {
  if (node.type !== "CallExpression" || !(OPENS in node.callee)) return undefined;
  return (node.callee as t.Node as t.ArrowFunctionExpression).body as t.BlockStatement;
}

/** The key under which `node` holds a list of statements. */
export function listKeyOf(node: t.Node): string | undefined {
  if (
    node.type === "BlockStatement" ||
    node.type === "StaticBlock" ||
    node.type === "TSModuleBlock"
  )
    return "body";
  return node.type === "SwitchCase" ? "consequent" : asSequence(node) && "effects";
}
