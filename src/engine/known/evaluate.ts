import type * as t from "@babel/types";
import { bindingOf, isGlobal } from "../syntax/binding";
import { binary } from "../syntax/build";
import { splitEffects } from "../syntax/produced";
import { literalKey, unwrap, type Member } from "../syntax/walk";
import { NOTHING, type Fact, type Knowledge } from "./knowledge";
import {
  applyBinary,
  applyMath,
  applyUnary,
  bounded,
  isMathFunction,
  shortCircuits,
} from "./operators";
import { frozenArgument, shapeOf } from "./shape";
import { combine, isStatic, LATE, UNKNOWN, type Known, type Primitive } from "./value";

/** Something that held where the code was written, and that has to be checked when it runs. */
export interface Assumption {
  name: string;
  code: t.Expression;
  expected: Primitive;
}

/** The checks that expansion wrote, by which a macro's assumptions reach the macro around it. */
const checks = new WeakMap<t.Node, Assumption>();

export function rememberCheck(check: t.Expression, assumption: Assumption): void {
  checks.set(check, assumption);
}

const GLOBAL_VALUES = new Map<string, Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

/** Works out what expanded code gives, without running any of it. */
export class Evaluator {
  readonly assumptions: Assumption[] = [];
  /** An array whose length would have been known, had nothing changed it. */
  resized?: Extract<Fact, { kind: "resized" }>;

  constructor(private readonly knowledge: Knowledge) {}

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
      case "UnaryExpression":
        return combine([this.value(node.argument)], ([a]) => applyUnary(node.operator, a));
      case "BinaryExpression": {
        // The right side first: it ends a long chain such as `a + b + c + ...` at once.
        const right = this.value(node.right);
        if (right === UNKNOWN) return UNKNOWN;
        const operands: Known[] = [this.value(node.left), right];
        return combine(operands, ([a, b]) => applyBinary(node.operator, a, b));
      }
      case "LogicalExpression": {
        const left = this.value(node.left);
        if (left === LATE) return this.late([node.right]);
        return !isStatic(left) || shortCircuits(node.operator, left)
          ? left
          : this.value(node.right);
      }
      case "ConditionalExpression": {
        const test = this.value(node.test);
        if (test === LATE) return this.late([node.consequent, node.alternate]);
        return test === UNKNOWN ? test : this.value(test ? node.consequent : node.alternate);
      }
      case "TemplateLiteral":
        return combine(this.values(node.expressions), (values) => {
          const parts = values.map((value, i) => `${value}${node.quasis[i + 1].value.cooked}`);
          return bounded(node.quasis[0].value.cooked + parts.join(""));
        });
      case "MemberExpression":
        return this.member(node);
      case "CallExpression":
        return this.mathCall(node);
      case "SequenceExpression":
        return this.checked(expression as t.Expression);
      default:
        return UNKNOWN;
    }
  }

  private values(nodes: readonly t.Node[]): Known[] {
    return nodes.map((node) => this.value(node));
  }

  private late(branches: t.Node[]): Known {
    return combine([LATE, ...this.values(branches)], () => LATE);
  }

  private variable(node: t.Identifier): Known {
    if (bindingOf(node)?.kind === "global" && GLOBAL_VALUES.has(node.name)) {
      return GLOBAL_VALUES.get(node.name);
    }
    const fact = this.knowledge.factOf(node);
    if (fact.kind === "resized") this.resized = fact;
    if (fact.kind !== "value") return UNKNOWN;
    if (fact.assumed) this.assume(node.name, node, fact.value);
    return fact.value;
  }

  private member(node: t.MemberExpression): Known {
    const key = node.computed ? this.value(node.property) : literalKey(node);
    if (key === UNKNOWN || node.property.type === "PrivateName") return UNKNOWN;
    const object = this.knowledge.factOf(node.object);
    if (object.kind === "enum") {
      if (key === LATE) return LATE;
      return object.members.has(String(key)) ? object.members.get(String(key)) : UNKNOWN;
    }
    const tuple = this.isInert(node.object) ? shapeOf(this.knowledge, node.object) : NOTHING;
    if (tuple.kind === "resized") this.resized = tuple;
    if (tuple.kind !== "tuple") return UNKNOWN;
    if (key === "length") {
      const name = `${this.knowledge.pathOf(node.object)?.text}.length`;
      if (tuple.assumed) this.assume(name, node, tuple.length);
      return tuple.length;
    }
    const { elements } = tuple;
    if (!elements || (key !== LATE && typeof key !== "number")) return UNKNOWN;
    if (elements === LATE) return LATE;
    if (key === LATE) return combine([LATE, ...elements], () => LATE);
    return key in elements ? elements[key] : UNKNOWN;
  }

  /** Whether the tuple `expression` can go unevaluated, where only a part of it is wanted. */
  private isInert(expression: t.Expression): boolean {
    if (this.knowledge.pathOf(expression)) return true;
    const node = unwrap(frozenArgument(expression) ?? expression);
    const isInertItem = (item: t.Node | null): boolean =>
      !item || bindingOf(item)?.stable || evaluate(this.knowledge, item) !== UNKNOWN;
    return node.type === "ArrayExpression" && node.elements.every(isInertItem);
  }

  private mathCall(node: t.CallExpression): Known {
    const callee = unwrap(node.callee);
    const name = isMathMember(callee) ? literalKey(callee as Member) : undefined;
    if (!isMathFunction(name)) return UNKNOWN;
    return combine(this.values(node.arguments), (args) => applyMath(name, args));
  }

  private checked(node: t.Expression): Known {
    const { effects, value } = splitEffects(node);
    if (effects.length === 0 || !effects.every((effect) => checks.has(effect))) return UNKNOWN;
    for (const effect of effects) this.assumptions.push(checks.get(effect) as Assumption);
    return this.value(value);
  }

  private assume(name: string, code: t.Expression, expected: Known): void {
    if (Number.isNaN(expected)) this.assume(`${name} !== ${name}`, binary(code, "!==", code), true);
    else if (isStatic(expected)) this.assumptions.push({ name, code, expected });
  }
}

/** The value of `node`, where knowing it rests on no assumption. */
export function evaluate(knowledge: Knowledge, node: t.Node): Known {
  const evaluator = new Evaluator(knowledge);
  const value = evaluator.value(node);
  return isStatic(value) && evaluator.assumptions.length > 0 ? UNKNOWN : value;
}

export function isMathMember(node: t.Node): boolean {
  return node.type === "MemberExpression" && isGlobal(node.object, "Math");
}
