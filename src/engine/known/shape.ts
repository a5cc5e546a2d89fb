import type * as t from "@babel/types";
import { bindingOf, isGlobal } from "../syntax/binding";
import { isProduced, splitEffects } from "../syntax/produced";
import { isFunction, literalKey, unwrap, walk } from "../syntax/walk";
import { evaluate } from "./evaluate";
import { NOTHING, type Fact, type Knowledge, type TupleFact } from "./knowledge";
import { LATE, UNKNOWN, type Known } from "./value";

const LATE_TUPLE: TupleFact = { kind: "tuple", length: LATE, assumed: false };

/** What is known of the tuple that expanded code gives. The code may have effects. */
export function shapeOf(knowledge: Knowledge, expression: t.Expression): Fact {
  const { value } = splitEffects(expression);
  const node = unwrap(value);
  const frozen = frozenArgument(node);
  if (frozen) {
    const inner = shapeOf(knowledge, frozen);
    return inner.kind === "tuple" ? { ...inner, frozen: true } : inner;
  }
  switch (node.type) {
    case "ArrayExpression":
      return shapeOfLiteral(knowledge, node);
    case "ConditionalExpression":
      return evaluate(knowledge, node.test) === LATE ? shapeOfPart(knowledge, node) : NOTHING;
    case "CallExpression":
      return isProduced(value) ? shapeOfInlineCall(knowledge, node) : NOTHING;
    default:
      return knowledge.factOf(node);
  }
}

/** The `x` of `Object.freeze(x)`. */
export function frozenArgument(expression: t.Node): t.Expression | undefined {
  const node = unwrap(expression);
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return undefined;
  const callee = unwrap(node.callee);
  if (callee.type !== "MemberExpression" || !isGlobal(callee.object, "Object")) return undefined;
  const freezes = literalKey(callee) === "freeze" && node.arguments[0].type !== "SpreadElement";
  return freezes ? (node.arguments[0] as t.Expression) : undefined;
}

/** The items of an array literal without a spread. A hole is `null`. */
export function plainItems(expression: t.Node): (t.Expression | null)[] | undefined {
  const node = unwrap(expression);
  if (node.type !== "ArrayExpression") return undefined;
  const spreads = node.elements.some((item) => item?.type === "SpreadElement");
  return spreads ? undefined : (node.elements as (t.Expression | null)[]);
}

function shapeOfLiteral(knowledge: Knowledge, node: t.ArrayExpression): Fact {
  const elements: Known[] = [];
  let assumed = false;
  let late = false;
  for (const item of node.elements) {
    if (item?.type !== "SpreadElement") {
      elements.push(item ? evaluate(knowledge, item) : undefined);
      continue;
    }
    const part = shapeOfPart(knowledge, item.argument);
    if (part.kind !== "tuple") return part.kind === "resized" ? part : NOTHING;
    assumed ||= part.assumed;
    late ||= part.length === LATE;
    for (let i = 0; part.length !== LATE && i < part.length; i++) {
      elements.push(Array.isArray(part.elements) ? part.elements[i] : UNKNOWN);
    }
  }
  if (late) return LATE_TUPLE;
  return {
    kind: "tuple",
    length: elements.length,
    assumed,
    elements: assumed ? undefined : elements,
  };
}

/** `...(test ? [a] : [b])` adds one item whichever way the test goes. */
function shapeOfPart(knowledge: Knowledge, expression: t.Expression): Fact {
  const node = unwrap(splitEffects(expression).value);
  if (node.type !== "ConditionalExpression") return shapeOf(knowledge, expression);
  const late = evaluate(knowledge, node.test) === LATE;
  return shapeOfEither(knowledge, [node.consequent, node.alternate], late);
}

/** `late` says that each unrolled copy chooses among the candidates at build time. */
function shapeOfEither(knowledge: Knowledge, candidates: t.Expression[], late: boolean): Fact {
  const parts = candidates.map((candidate) => shapeOfPart(knowledge, candidate));
  if (!parts.every((part) => part.kind === "tuple")) return NOTHING;
  const { length } = parts[0];
  if (parts.some((part) => part.length !== length)) return late ? LATE_TUPLE : NOTHING;
  return { kind: "tuple", length, assumed: parts.some((part) => part.assumed) };
}

/** A copy of a callback, or a loop, that is called where it stands. */
function shapeOfInlineCall(knowledge: Knowledge, node: t.CallExpression): Fact {
  const callee = unwrap(node.callee);
  const results = isFunction(callee) && !callee.async && !callee.generator && resultsOf(callee);
  if (!results) return NOTHING;
  if (bindingOf(results[0])?.kind === "generated") return knowledge.factOf(results[0]);
  // What was known of the function's own variables ended with its copy.
  const allLiterals = results.every((result) => plainItems(splitEffects(result).value));
  return allLiterals ? shapeOfEither(knowledge, results, knowledge.inLongCopy) : NOTHING;
}

/** Everything that a function can return, unless it can return nothing. */
function resultsOf({ body }: t.Function): t.Expression[] | undefined {
  if (body.type !== "BlockStatement") return [body];
  if (body.body[body.body.length - 1]?.type !== "ReturnStatement") return undefined;
  const results: (t.Expression | null | undefined)[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement") results.push(node.argument);
    return !isFunction(node);
  });
  return results.every((result) => result != null) ? results : undefined;
}
