// The places that must know something at build time, and what they say when they cannot.
import type * as t from "@babel/types";
import { Refusal } from "../errors";
import type { MacroCall } from "../find/macros";
import { Evaluator, type Assumption } from "../known/evaluate";
import type { Fact, TupleFact } from "../known/knowledge";
import { shapeOf } from "../known/shape";
import { LATE, UNKNOWN, type Primitive } from "../known/value";
import type { Macro } from "../syntax/binding";
import type { Expansion } from "./expansion";

const USAGE: Record<Macro, string> = {
  typle: "typle(...tuples, options?)",
  typleConst: "typleConst(value)",
  typleFlatMap: "typleFlatMap(source, callback) or typleFlatMap(start, end, callback)",
  typleFold: "typleFold(source, init, callback) or typleFold(start, end, init, callback)",
  typleFor: "typleFor(source, callback) or typleFor(start, end, callback)",
  typleImpl: "typleImpl(tuple, names)",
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

/** The value of `code`, which `source` expanded to. What that rests on is added to `assumptions`. */
export function demandValue(
  x: Expansion,
  code: t.Expression,
  source: t.Node,
  assumptions: Assumption[],
): Primitive | typeof LATE {
  const evaluator = new Evaluator(x.knowledge);
  const value = evaluator.value(code);
  if (value === UNKNOWN) throw refusalFor(evaluator.resized, new Refusal("not-static", source));
  if (value !== LATE) assumptions.push(...evaluator.assumptions);
  return value;
}

export function demandTuple(x: Expansion, code: t.Expression, source: t.Node): TupleFact {
  const shape = shapeOf(x.knowledge, code);
  if (shape.kind !== "tuple") throw refusalFor(shape, new Refusal("unknown-length", source));
  return shape;
}

/** One check for each thing assumed. */
export function checksOf(x: Expansion, assumptions: Assumption[]): t.Expression[] {
  const distinct = new Map(assumptions.map((assumption) => [assumption.name, assumption]));
  return [...distinct.values()].map((assumption) => x.support.check(assumption));
}

/** Where an array would be known but for a change to it, that change is the thing to report. */
export function refusalFor(fact: Fact | undefined, otherwise: Refusal): Refusal {
  if (fact?.kind !== "resized") return otherwise;
  return new Refusal("tuple-resized", fact.node, { name: fact.name });
}
