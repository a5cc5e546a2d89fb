// The places that must know something at build time, and what they say when they cannot.
import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { Evaluator, shapeOf, type Assumption, type Settled } from "../../known/evaluate";
import type { Fact } from "../../known/knowledge";
import { ANY_TUPLE, isStatic, isTuple, type KnownTuple } from "../../known/value";
import type { Macro } from "../../syntax/binding";
import type { Expansion } from "../expansion";
import { notStatic, unknownLength } from "./unknown-source";

const USAGE: Record<Macro, string> = {
  typle: "typle(...tuples, options?)",
  typleConst: "typleConst(value)",
  typleFlatMap: "typleFlatMap(source, callback) or typleFlatMap(start, end, callback)",
  typleFold: "typleFold(source, init, callback) or typleFold(start, end, init, callback)",
  typleFor: "typleFor(source, callback) or typleFor(start, end, callback)",
  typleImpl: "typleImpl(tuple, names)",
  typleInline: "typleInline(f)",
};

export function demandArguments(
  { macro, node }: MacroCall,
  min: number,
  max: number,
): t.Expression[] {
  const args = node.arguments;
  if (args.length < min || args.length > max || args.some(({ type }) => type === "SpreadElement")) {
    throw new Refusal("wrong-arguments", node, { macro, usage: USAGE[macro] });
  }
  return args as t.Expression[];
}

/**
 * The value of `code`, which `source` expanded to. What that rests on is added to `assumptions`.
 * Nothing where it is left to run time.
 */
export function demandValue(
  x: Expansion,
  code: t.Expression,
  source: t.Node,
  assumptions: Assumption[],
): Settled | undefined {
  const evaluator = new Evaluator(x.knowledge);
  const value = evaluator.value(code);
  if (isStatic(value)) {
    assumptions.push(...evaluator.assumptions);
    return { value, effects: evaluator.effects };
  }
  if (x.place.lenient) return undefined;
  throw refusalFor(evaluator.resized, notStatic(x, source));
}

/** What is known of the tuple `code`. Its length is absent only where that is left to run time. */
export function demandTuple(x: Expansion, code: t.Expression, source: t.Node): KnownTuple {
  const { value, resized } = shapeOf(x.knowledge, code);
  if (isTuple(value) && value.length !== undefined) return value;
  if (x.place.lenient) return ANY_TUPLE;
  throw refusalFor(resized, unknownLength(x, source, "tuple-only"));
}

/** One check for each thing assumed. */
export function checksOf(x: Expansion, assumptions: Assumption[]): t.Statement[] {
  const keyOf = ({ name, code }: Assumption): string => x.knowledge.pathOf(code)?.key ?? name;
  const distinct = new Map(assumptions.map((assumption) => [keyOf(assumption), assumption]));
  return [...distinct.values()].map((assumption) => x.support.check(assumption));
}

/** Where an array would be known but for a change to it, that change is the thing to report. */
export function refusalFor(resized: Fact["resized"], otherwise: Refusal): Refusal {
  return resized ? new Refusal("tuple-resized", resized.node, { name: resized.name }) : otherwise;
}
