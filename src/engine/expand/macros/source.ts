import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { isCount } from "../../known/declared";
import { shapeOf, type Assumption } from "../../known/evaluate";
import { frozenArgument, plainItems } from "../../known/literals";
import { describe, isStatic, isTuple, type KnownTuple } from "../../known/value";
import * as b from "../../syntax/build";
import { accessed, produced } from "../../syntax/produced";
import { takeEffects } from "../../syntax/sequence";
import { clone, literalKey, unwrap } from "../../syntax/walk";
import { expandDemanded } from "../descent/expressions";
import { hold, readMember } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { checksOf, demandValue, refusalFor } from "./demand";
import { unknownSource } from "./unknown-source";

/** The arguments of each pass: `[i]` from a range, and `[element, i]` from a tuple. */
export interface UnrolledSource {
  passes: t.Expression[][];
}

/** A source whose length only the running program knows. Its parts are stable code. */
export interface RunTimeSource {
  start: t.Expression;
  end: t.Expression;
  /** With `exactly`, there are no more arguments than the plain definition passes. */
  argumentsAt(index: () => t.Expression, exactly: boolean): b.Item[];
}

export type Source = UnrolledSource | RunTimeSource;

/** Reads the count, range or tuple that `args` give. What must run first is added to `effects`. */
export function expandSource(
  x: Expansion,
  call: MacroCall,
  args: t.Expression[],
  effects: t.Statement[],
): Source {
  const codes = args.map((argument) => expandDemanded(x, argument));
  if (args.length === 2) return rangeSource(x, call, codes, args, effects);
  const [code] = codes;
  const { value, resized } = shapeOf(x.knowledge, code);
  const { lenient } = x.place;
  if (isTuple(value) && (lenient || value.length !== undefined))
    return tupleSource(x, call, code, value, effects);
  if (isStatic(value) || (lenient && isCount(x.knowledge, code))) {
    return rangeSource(x, call, [b.number(0), code], [args[0], args[0]], effects);
  }
  if (lenient) return countOrTuple(x, code, effects);
  throw refusalFor(resized, unknownSource(x, call, args[0], isTuple(value)));
}

function rangeSource(
  x: Expansion,
  call: MacroCall,
  codes: t.Expression[],
  sources: t.Expression[],
  effects: t.Statement[],
): Source {
  const assumptions: Assumption[] = [];
  const bounds = codes.map((code, i): number | t.Expression => {
    const settled = demandValue(x, code, sources[i], assumptions);
    if (!settled)
      return hold(x, isLength(code) ? code : x.support.integer(code), i ? "end" : "start", effects);
    if (!Number.isSafeInteger(settled.value)) {
      throw new Refusal("not-an-integer", sources[i], { value: describe(settled.value) });
    }
    for (const effect of settled.effects) effects.push(effect);
    return settled.value as number;
  });
  effects.push(...checksOf(x, assumptions));
  const [start, end] = bounds;
  if (typeof start === "number" && typeof end === "number") {
    x.budget.allowCopies(call, end - start);
    const index = (offset: number): number => (offset === 0 ? start : start + offset);
    return {
      passes: Array.from({ length: end - start }, (_, i) => [produced(x.names.literal(index(i)))]),
    };
  }
  const [first, last] = bounds.map((bound) =>
    typeof bound === "number" ? x.names.literal(bound) : bound,
  );
  return { start: first, end: last, argumentsAt: (index) => [index()] };
}

function isLength(code: t.Expression): boolean {
  const node = unwrap(code);
  return node.type === "MemberExpression" && literalKey(node) === "length";
}

export function tupleSource(
  x: Expansion,
  call: MacroCall,
  code: t.Expression,
  data: KnownTuple,
  effects: t.Statement[],
): Source {
  const { length, assumed } = data;
  if (length !== undefined) x.budget.allowCopies(call, length);
  const value = takeEffects(code, effects);
  const indexed = (element: t.Expression, i: number): t.Expression[] => [
    element,
    produced(b.number(i)),
  ];

  // An array written in place is never built: nothing else could see it.
  const items = plainItems(frozenArgument(value) ?? value);
  if (items) {
    return {
      passes: items
        .map((item) => hold(x, item ?? x.names.literal(undefined), "item", effects))
        .map(indexed),
    };
  }
  x.critic?.table(value);
  const name = x.knowledge.pathOf(value)?.text ?? "tuple";
  const tuple = hold(x, value, name.split(".").pop() as string, effects);
  const end = b.property(clone(tuple), "length");
  if (length === undefined) {
    const elementAt = (index: t.Expression): t.Expression =>
      accessed(b.element(clone(tuple), index), "read");
    return {
      start: b.number(0),
      end,
      argumentsAt: (index) => [b.at(elementAt(index()), value), index()],
    };
  }
  if (assumed)
    effects.push(x.support.check({ name: `${name}.length`, code: end, expected: length }));
  return {
    passes: Array.from({ length }, (_, i) => indexed(readMember(x, tuple, data, String(i)), i)),
  };
}

/** A parameter of an inline function may be either, in its ordinary form. */
function countOrTuple(x: Expansion, code: t.Expression, effects: t.Statement[]): RunTimeSource {
  const held = hold(x, code, "source", effects);
  const source = (): t.Expression => clone(held);
  const hasLength = b.and(
    b.binary(source(), "!=", x.names.literal(null)),
    b.binary(b.property(source(), "length"), "!==", x.names.literal(undefined)),
  );
  const isTupleCode = hold(x, hasLength, "isTuple", effects);
  const ifTuple = (then: t.Expression, otherwise: t.Expression): t.Expression =>
    b.conditional(clone(isTupleCode), then, otherwise);
  const end = hold(
    x,
    ifTuple(b.property(source(), "length"), x.support.integer(source())),
    "end",
    effects,
  );
  return {
    start: b.number(0),
    end,
    argumentsAt(index, exactly) {
      const element = b.element(source(), index());
      if (exactly) return [b.spread(ifTuple(b.array([element, index()]), b.array([index()])))];
      return [ifTuple(element, index()), ifTuple(index(), x.names.literal(undefined))];
    },
  };
}
