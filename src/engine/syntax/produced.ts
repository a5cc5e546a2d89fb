import type * as t from "@babel/types";
import { isWrapper } from "./walk";

const PRODUCED = Symbol("produced");
type Marked = t.Node & { [PRODUCED]?: true };

/**
 * Marks an expression that expansion put in the place of another. The code around it may be folded,
 * and it must not gain a meaning from its new place: see finish/values.ts.
 */
export function produced(node: t.Expression): t.Expression {
  (node as Marked)[PRODUCED] = true;
  return node;
}

export function isProduced(node: t.Node): boolean {
  return PRODUCED in node || (isWrapper(node) && isProduced(node.expression));
}

/** An expression taken apart: what runs first for its effects, then what gives the value. */
export interface Sequence {
  effects: t.Expression[];
  value: t.Expression;
}

export function joinEffects(effects: t.Expression[], value: t.Expression): t.Expression {
  if (effects.length === 0) return produced(value);
  const inner = splitEffects(value);
  const expressions = [...effects, ...inner.effects, inner.value];
  return produced({ type: "SequenceExpression", expressions });
}

export function splitEffects(node: t.Expression): Sequence {
  if (!isProduced(node)) return { effects: [], value: node };
  if (isWrapper(node)) {
    const { effects, value } = splitEffects(produced(node.expression));
    return { effects, value: effects.length > 0 ? { ...node, expression: value } : node };
  }
  if (node.type !== "SequenceExpression") return { effects: [], value: node };
  const effects = node.expressions.slice(0, -1);
  const last = splitEffects(produced(node.expressions[effects.length]));
  (effects[0] ?? last.value).leadingComments ??= node.leadingComments;
  last.value.trailingComments ??= node.trailingComments;
  return { effects: effects.concat(last.effects), value: last.value };
}
