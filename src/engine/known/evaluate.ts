import type * as t from "@babel/types";
import { bindingOf, memberOfGlobal } from "../syntax/binding";
import * as b from "../syntax/build";
import { asSequence, type SequenceNode } from "../syntax/sequence";
import { isChainLink, literalKey, unwrap, type Member } from "../syntax/walk";
import { notedValue, type Fact, type Knowledge } from "./knowledge";
import { factOfArray, factOfTypedArray, frozenArgument, valueOfObject } from "./literals";
import { applyMethod, isStaticMethod, keysOf, memberOf } from "./members";
import {
  applyBinary,
  applyMath,
  applyUnary,
  bounded,
  isMathFunction,
  shortCircuits,
} from "./operators";
import {
  asTest,
  either,
  isStatic,
  isTuple,
  outsideItsBlock,
  typeOf,
  UNKNOWN,
  type Known,
  type Primitive,
} from "./value";

/** Something that held where the code was written, and that has to be checked when it runs. */
export interface Assumption {
  name: string;
  code: t.Expression;
  expected: Primitive;
}

const GLOBAL_VALUES = new Map<string, Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

/** What a link of an optional chain gives once a `?.` before it has met `null` or `undefined`. */
const SKIPPED: unique symbol = Symbol("skipped");

/** Works out what expanded code gives, without running any of it. */
export class Evaluator {
  readonly assumptions: Assumption[] = [];
  /** An array whose length would have been known, had nothing changed it. */
  resized: Fact["resized"];
  /** What else the code does, in order. It has to stay where the value takes the place of the code. */
  private readonly remains: (readonly t.Statement[])[] = [];

  constructor(private readonly knowledge: Knowledge) {}

  get effects(): t.Statement[] {
    return this.remains.flat();
  }

  value(expression: t.Node): Known {
    const node = unwrap(expression);
    switch (node.type) {
      case "NumericLiteral":
      case "StringLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NullLiteral":
        return null;
      case "Identifier":
        return this.variable(node);
      case "ThisExpression":
        return this.knowledge.factOf(node).value;
      case "UnaryExpression":
        return applyUnary(node.operator, this.value(node.argument));
      case "BinaryExpression":
        return this.binary(node);
      case "LogicalExpression": {
        const left = this.value(node.left);
        const test = asTest(left);
        if (test === UNKNOWN) return test;
        return shortCircuits(node.operator, test) ? left : this.value(node.right);
      }
      case "ConditionalExpression": {
        const test = asTest(this.value(node.test));
        return test === UNKNOWN ? test : this.value(test ? node.consequent : node.alternate);
      }
      case "TemplateLiteral": {
        const parts = this.primitives(node.expressions)?.map(
          (value, i) => `${value}${node.quasis[i + 1].value.cooked}`,
        );
        return parts ? bounded(node.quasis[0].value.cooked + parts.join("")) : UNKNOWN;
      }
      case "MemberExpression": {
        // `m.SIZE` of an imported namespace is a variable.
        if (bindingOf(node)) return this.variable(node);
        const { value } = this.knowledge.factOf(node);
        if (value === UNKNOWN) return this.member(node, this.value(node.object));
        return value;
      }
      case "OptionalMemberExpression":
      case "OptionalCallExpression": {
        const value = this.link(node);
        return value === SKIPPED ? undefined : value;
      }
      case "CallExpression":
        return this.call(node);
      case "NewExpression":
        return this.made(node, factOfTypedArray(this.knowledge, node));
      case "ArrayExpression":
        return this.made(node, factOfArray(this.knowledge, node));
      case "ObjectExpression":
        return this.made(node, { value: valueOfObject(this.knowledge, node) });
      default: {
        const sequence = asSequence(node);
        return sequence ? this.sequence(sequence, node) : notedValue(node);
      }
    }
  }

  private primitives(nodes: readonly t.Node[]): Primitive[] | undefined {
    const values: Primitive[] = [];
    for (const node of nodes) {
      const value = this.value(node);
      if (!isStatic(value)) return undefined;
      values.push(value);
    }
    return values;
  }

  private variable(node: t.Identifier | t.MemberExpression): Known {
    const { kind, name = "" } = bindingOf(node) ?? {};
    if (kind === "global" && GLOBAL_VALUES.has(name)) return GLOBAL_VALUES.get(name);
    // `typleInline(f)` becomes `f`.
    if (notedValue(node) !== UNKNOWN) return notedValue(node);
    const { value, assumed, resized } = this.knowledge.factOf(node);
    this.resized ??= resized;
    if (assumed) this.assume(name, node, value);
    return value;
  }

  /** The right side first: it ends a long chain such as `a + b + c + ...` at once. */
  private binary(node: t.BinaryExpression): Known {
    const start = this.remains.length;
    const right = this.value(node.right);
    if (right === UNKNOWN) return UNKNOWN;
    const ofRight = this.remains.splice(start);
    const left = this.value(node.left);
    this.remains.push(...ofRight);
    return applyBinary(node.operator, left, right);
  }

  private member(node: Member, object: Known): Known {
    if (object === UNKNOWN) return UNKNOWN;
    const key = node.computed ? this.value(node.property) : (literalKey(node) ?? UNKNOWN);
    if (!isStatic(key)) return UNKNOWN;
    if (isTuple(object) && object.presumed && key !== "length")
      return this.presume(node, memberOf({ ...object, elements: object.presumed }, String(key)));
    if (key !== "length" || !isTuple(object)) return memberOf(object, String(key));
    if (!object.assumed) return object.length ?? UNKNOWN;
    // The check reads the length again.
    const path = this.knowledge.pathOf(node.object);
    if (!path || object.length === undefined) return UNKNOWN;
    this.assume(`${path.text}.length`, b.property(node.object, "length"), object.length);
    return object.length;
  }

  /** The check reads the element again. */
  private presume(node: Member, element: Known): Known {
    const path = this.knowledge.pathOf(node);
    if (!path || !isStatic(element)) return UNKNOWN;
    this.assume(path.text, node, element);
    return element;
  }

  private link(node: t.Node): Known | typeof SKIPPED {
    if (!isChainLink(node)) return this.value(node);
    const isCall = node.type === "OptionalCallExpression";
    const base = this.link(isCall ? node.callee : node.object);
    if (base === SKIPPED || (node.optional && (base === null || base === undefined)))
      return SKIPPED;
    return isCall ? UNKNOWN : this.member(node, base);
  }

  private call(node: t.CallExpression): Known {
    const noted = notedValue(node);
    if (noted !== UNKNOWN) return this.made(node, { value: noted });
    const callee = unwrap(node.callee);
    if (callee.type !== "MemberExpression") return UNKNOWN;
    const name = literalKey(callee);
    if (isMathFunction(name) && memberOfGlobal(callee, "Math")) {
      const args = this.primitives(node.arguments);
      return args ? applyMath(name, args) : UNKNOWN;
    }
    if (memberOfGlobal(callee, "Array") === "isArray" && node.arguments.length === 1) {
      const value = this.value(node.arguments[0]);
      if (isTuple(value)) return value.form ? value.form === "array" : UNKNOWN;
      return typeOf(value) === UNKNOWN ? UNKNOWN : false;
    }
    if (memberOfGlobal(callee, "Object") === "hasOwn" && node.arguments.length === 2) {
      const keys = keysOf(this.value(node.arguments[0]));
      const key = this.value(node.arguments[1]);
      return keys && isStatic(key) && key !== "length" ? keys.includes(String(key)) : UNKNOWN;
    }
    if (isStaticMethod(name)) {
      const receiver = this.value(callee.object);
      const args = receiver !== UNKNOWN && this.primitives(node.arguments);
      return args ? applyMethod(receiver, name, args) : UNKNOWN;
    }
    const frozen = frozenArgument(node);
    return this.made(
      node,
      frozen ? shapeOf(this.knowledge, frozen) : factOfTypedArray(this.knowledge, node),
    );
  }

  /** Code that makes data stays whole, for finish/dead-code to take apart. */
  private made(node: t.Expression, { value, resized }: Fact): Known {
    this.resized ??= resized;
    if (value !== UNKNOWN) this.remains.push([b.discard(node)]);
    return value;
  }

  private sequence({ effects, value, purity }: SequenceNode, node: t.Node): Known {
    if (!purity) {
      this.remains.push(effects);
      const known = this.value(value);
      return effects.length > 0 ? outsideItsBlock(known) : known;
    }
    const known = outsideItsBlock(valueOf(this.knowledge, value));
    return this.made(node as t.Expression, { value: known });
  }

  private assume(name: string, code: t.Expression, expected: Known): void {
    if (Number.isNaN(expected))
      this.assume(`${name} !== ${name}`, b.binary(code, "!==", code), true);
    else if (isStatic(expected)) this.assumptions.push({ name, code, expected });
  }
}

/** What `code` gives, whatever else it does, where knowing that rests on no assumption. */
export function valueOf(knowledge: Knowledge, code: t.Node): Known {
  const evaluator = new Evaluator(knowledge);
  const value = evaluator.value(code);
  return evaluator.assumptions.length > 0 ? UNKNOWN : value;
}

/** What is known of a variable that holds `code`. `test ? [a] : [b]` has one item either way. */
export function shapeOf(knowledge: Knowledge, code: t.Node): Fact {
  const evaluator = new Evaluator(knowledge);
  const value = evaluator.value(code);
  const assumed = evaluator.assumptions.length > 0;
  if (value !== UNKNOWN && (!assumed || isStatic(value))) return { value, assumed };
  let node = unwrap(code);
  for (let inner; (inner = asSequence(node));) node = unwrap(inner.value);
  if (node.type !== "ConditionalExpression") return { value: UNKNOWN, resized: evaluator.resized };
  const first = shapeOf(knowledge, node.consequent).value;
  if (!isTuple(first)) return { value: UNKNOWN };
  return { value: outsideItsBlock(either(first, shapeOf(knowledge, node.alternate).value)) };
}

export interface Settled {
  effects: t.Statement[];
  value: Primitive;
}

/** The static value of `code`, with what else it does. With `asValue`, data counts as some primitive. */
export function settle(
  knowledge: Knowledge,
  code: t.Node,
  asValue: (known: Known) => Known = (known) => known,
): Settled | undefined {
  const evaluator = new Evaluator(knowledge);
  const value = asValue(evaluator.value(code));
  const holds = isStatic(value) && evaluator.assumptions.length === 0;
  return holds ? { effects: evaluator.effects, value } : undefined;
}
