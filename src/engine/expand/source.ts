import type * as t from "@babel/types";
import { Refusal } from "../errors";
import type { MacroCall } from "../find/macros";
import { Evaluator, type Assumption } from "../known/evaluate";
import type { TupleFact } from "../known/knowledge";
import { frozenArgument, plainItems, shapeOf } from "../known/shape";
import { describe, isStatic, LATE, UNKNOWN, type Known } from "../known/value";
import * as b from "../syntax/build";
import { splitEffects } from "../syntax/produced";
import { clone, literalKey, unwrap } from "../syntax/walk";
import { constant, heldArgument, lateIndex, type Argument } from "./arguments";
import { checksOf, demandValue, refusalFor } from "./demand";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { hold } from "./temporaries";

/** The arguments of each pass: `[i]` from a range, and `[element, i]` from a tuple. */
export interface UnrolledSource {
  passes: Argument[][];
}

/** A source whose length only the running program knows. Its parts are stable code. */
export interface LongSource {
  start: t.Expression;
  end: t.Expression;
  argumentsAt(index: t.Expression): Argument[];
}

export type Source = UnrolledSource | LongSource;

/** Reads the count, range or tuple that `args` give. What must run first is added to `effects`. */
export function expandSource(
  x: Expansion,
  call: MacroCall,
  args: t.Expression[],
  effects: t.Expression[],
): Source {
  const codes = args.map((argument) => expandExpression(x, argument));
  if (args.length === 2) return rangeSource(x, call, codes, args, effects);
  const shape = shapeOf(x.knowledge, codes[0]);
  if (shape.kind === "tuple") return tupleSource(x, call, codes[0], shape, effects);
  const evaluator = new Evaluator(x.knowledge);
  if (evaluator.value(codes[0]) === UNKNOWN) {
    throw refusalFor(evaluator.resized ?? shape, unknownSource(args[0]));
  }
  return rangeSource(x, call, [b.number(0), codes[0]], [args[0], args[0]], effects);
}

/** Only its form tells whether an unknown source was meant as a count. */
function unknownSource(source: t.Expression): Refusal {
  const node = unwrap(source);
  if (node.type === "MemberExpression" && literalKey(node) === "length") {
    return new Refusal("unknown-length", node.object);
  }
  const isCount = node.type === "BinaryExpression" || node.type === "UnaryExpression";
  return new Refusal(isCount ? "not-static" : "unknown-length", node);
}

function rangeSource(
  x: Expansion,
  call: MacroCall,
  codes: t.Expression[],
  sources: t.Expression[],
  effects: t.Expression[],
): Source {
  const assumptions: Assumption[] = [];
  const bounds = codes.map((code, i) => {
    const value = demandValue(x, code, sources[i], assumptions);
    if (value === LATE || Number.isSafeInteger(value)) return value as number | typeof LATE;
    throw new Refusal("not-an-integer", sources[i], { value: describe(value) });
  });
  effects.push(...checksOf(x, assumptions));
  const [start, end] = bounds;
  if (start !== LATE && end !== LATE) {
    x.budget.allowCopies(call, end - start);
    const index = (offset: number): number => (offset === 0 ? start : start + offset);
    return { passes: Array.from({ length: end - start }, (_, i) => [constant(x, index(i))]) };
  }
  const [first, last] = bounds.map((bound, i) => {
    if (bound !== LATE) return x.names.literal(bound);
    const node = unwrap(codes[i]);
    const isLength = node.type === "MemberExpression" && literalKey(node) === "length";
    return hold(x, isLength ? codes[i] : x.support.integer(codes[i]), i ? "end" : "start", effects);
  });
  return { start: first, end: last, argumentsAt: (index) => [lateIndex(index)] };
}

export function tupleSource(
  x: Expansion,
  call: MacroCall,
  code: t.Expression,
  { length, elements, assumed }: TupleFact,
  effects: t.Expression[],
): Source {
  if (length !== LATE) x.budget.allowCopies(call, length);
  const { effects: before, value } = splitEffects(code);
  for (const effect of before) effects.push(effect);

  // An array written in place is never built: nothing else could see it.
  const items = plainItems(frozenArgument(value) ?? value);
  if (items)
    return { passes: items.map((item, i) => [heldArgument(x, item, effects), constant(x, i)]) };

  const name = x.knowledge.pathOf(value)?.text ?? "tuple";
  const tuple = hold(x, value, name.split(".").pop() as string, effects);
  const end = b.property(clone(tuple), "length");
  const elementAt = (index: t.Expression, known: Known): Argument => ({
    code: b.at(b.element(clone(tuple), index), value),
    known,
    kind: elements ? "stable" : "read",
  });
  if (length === LATE) {
    const known = elements === LATE ? LATE : UNKNOWN;
    const argumentsAt = (index: t.Expression): Argument[] => [
      elementAt(index, known),
      lateIndex(index),
    ];
    return { start: b.number(0), end, argumentsAt };
  }
  if (assumed)
    effects.push(x.support.check({ name: `${name}.length`, code: end, expected: length }));
  const passes = Array.from({ length }, (_, i) => {
    const known: Known = Array.isArray(elements) ? elements[i] : UNKNOWN;
    return [isStatic(known) ? constant(x, known) : elementAt(b.number(i), known), constant(x, i)];
  });
  return { passes };
}
