// Whatever runs before a moved statement is first put in a variable, which keeps the order of effects:
//
//     f() + (statements, value)   becomes   const _value = f(); statements;  and then  _value + value
import type * as t from "@babel/types";
import { isForCompiler } from "../../find/ordinary";
import { bindingOf, temporary } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { commentsOf } from "../../syntax/comments";
import { isProduced, produced } from "../../syntax/produced";
import { asInlinedBody, asSequence, splitEffects } from "../../syntax/sequence";
import { clone, isMember, isWrapper, unwrap, writtenKey } from "../../syntax/walk";
import type { Slot } from "../tidy/evaluation-order";
import { isInert } from "../tidy/inert";
import { fitsCommas, lowerInPlace } from "./in-place";
import { resultVariable, type Lowering } from "./statements";

/**
 * Gives `code` without statements, which are added to `out`. Where moving them would take an `if` or
 * `Reflect.apply`, `sparingly` has simple ones joined by commas instead.
 */
export function lowerValue(
  lowering: Lowering,
  code: t.Expression,
  out: t.Statement[],
  sparingly: boolean = false,
): t.Expression {
  const sequence = asSequence(code);
  if (isForCompiler(code) || sequence?.purity || (sequence && sparingly && fitsCommas(sequence)))
    return lowerInPlace(lowering, code);
  if (sequence) {
    const { effects, value } = splitEffects(code);
    for (const effect of effects) lowering.add(effect, out);
    return produced(lowerValue(lowering, value, out));
  }
  const body = asInlinedBody(code);
  if (body) {
    const result = resultVariable();
    out.push(b.define("let", result));
    lowering.open(body, result, out, commentsOf(code));
    // Nothing assigns it from here on.
    result.assigned = false;
    return produced(b.at(b.variable(result), code));
  }
  const slots = operandsOf(code);
  if (slots) {
    lowerOperands(lowering, slots, out, sparingly);
    return code;
  }
  switch (code.type) {
    case "CallExpression":
      return lowerCall(lowering, code, out, sparingly);
    case "AssignmentExpression":
      return lowerAssignment(lowering, code, out, sparingly);
    case "ConditionalExpression":
    case "LogicalExpression":
      return lowerBranches(lowering, code, out, sparingly);
    default:
      return lowerInPlace(lowering, code);
  }
}

/** `freeze` makes code for a value that no later effect can change, where the operand alone would not. */
type Operand = Slot & { freeze?: (code: t.Expression) => t.Expression };

/** The operands of an expression that evaluates each of them in turn, and only then acts. */
function operandsOf(node: t.Node): Operand[] | undefined {
  const at = (...keys: string[]): Operand[] => keys.map((key) => ({ holder: node, key }));
  if (isWrapper(node)) return at("expression");
  switch (node.type) {
    case "BinaryExpression":
      return at("left", "right");
    case "UnaryExpression":
    case "UpdateExpression":
    case "AwaitExpression":
    case "YieldExpression":
      return node.argument ? at("argument") : [];
    case "MemberExpression":
      return node.computed ? at("object", "property") : at("object");
    case "SequenceExpression":
      return itemsOf(node.expressions);
    case "ArrayExpression":
      return itemsOf(node.elements);
    case "NewExpression":
      return [...at("callee"), ...itemsOf(node.arguments)];
    case "TemplateLiteral":
      return itemsOf(node.expressions).map((slot) => ({
        ...slot,
        freeze: (code) => b.template(["", ""], [code]),
      }));
    case "ObjectExpression":
      return entriesOf(node);
    default:
      return undefined;
  }
}

function itemsOf(items: (t.Node | null)[]): Operand[] {
  return items.flatMap((item, key): Operand[] => {
    if (item?.type !== "SpreadElement") return item ? [{ holder: items, key }] : [];
    return [{ holder: item, key: "argument", freeze: frozenItems }];
  });
}

function frozenItems(code: t.Expression): t.Expression {
  return unwrap(code).type === "ArrayExpression" ? code : b.array([b.spread(code)]);
}

function entriesOf({ properties }: t.ObjectExpression): Operand[] | undefined {
  const operands = properties.map((entry, key): Operand | undefined => {
    if (entry.type === "SpreadElement") {
      return {
        holder: entry,
        key: "argument",
        freeze: (code) => ({ type: "ObjectExpression", properties: [b.spread(code)] }),
      };
    }
    // A key is converted in its turn, and a class takes its name from its key.
    if (writtenKey(entry) === undefined) return undefined;
    if (entry.type === "ObjectMethod") return { holder: properties, key };
    return unwrap(entry.value).type === "ClassExpression"
      ? undefined
      : { holder: entry, key: "value" };
  });
  return operands.every((operand) => operand !== undefined) ? operands : undefined;
}

function lowerOperands(
  lowering: Lowering,
  operands: Operand[],
  out: t.Statement[],
  sparingly: boolean,
): void {
  const parts = operands.map(({ holder, key }) => {
    const statements: t.Statement[] = [];
    Reflect.set(holder, key, lowerValue(lowering, Reflect.get(holder, key), statements, sparingly));
    return statements;
  });
  const last = parts.findLastIndex((statements) => statements.length > 0);
  for (let i = 0; i <= last; i++) {
    for (const statement of parts[i]) out.push(statement);
    if (i < last) spill(operands[i], out);
  }
}

function spill({ holder, key, freeze }: Operand, out: t.Statement[]): void {
  const code: t.Expression = Reflect.get(holder, key);
  if (!freeze && canWait(code)) return;
  const binding = temporary("value");
  out.push(b.at(b.define("const", binding, produced(freeze?.(code) ?? code)), code));
  Reflect.set(holder, key, produced(b.at(b.variable(binding), code)));
}

function canWait(code: t.Node): boolean {
  const node = unwrap(code);
  return (
    isInert(node) ||
    isBuiltIn(node) ||
    /^(Super|Import|PrivateName|MetaProperty|ObjectMethod|ThisExpression)$/.test(node.type)
  );
}

/** Built-ins are not patched, and bundlers look for `require` and `import.meta` where they are called. */
function isBuiltIn(code: t.Node): boolean {
  const node = unwrap(code);
  if (node.type === "MemberExpression")
    return !node.computed && (node.object.type === "MetaProperty" || isBuiltInName(node.object));
  return isBuiltInName(node);
}

function isBuiltInName(code: t.Node): boolean {
  const binding = bindingOf(code);
  return (
    binding?.kind === "global" &&
    /^(Array|BigInt|Boolean|JSON|Math|Number|Object|Reflect|String|require)$/.test(binding.name)
  );
}

/** A method is looked up before its arguments run: `const _value = o.m; statements;` and then `Reflect.apply(_value, o, [...])`. */
function lowerCall(
  lowering: Lowering,
  node: t.CallExpression,
  out: t.Statement[],
  sparingly: boolean,
): t.Expression {
  const callee: Operand = { holder: node, key: "callee" };
  const method = unwrap(node.callee);
  if (!isMember(method) || isProduced(node.callee) || canWait(method)) {
    lowerOperands(lowering, [callee, ...itemsOf(node.arguments)], out, sparingly);
    return node;
  }
  if (method.type === "OptionalMemberExpression") return lowerInPlace(lowering, node);
  lowerOperands(lowering, [callee], out, sparingly);
  const statements: t.Statement[] = [];
  lowerOperands(lowering, itemsOf(node.arguments), statements, true);
  if (statements.length === 0) return node;
  const receiver =
    method.object.type === "Super"
      ? ({ type: "ThisExpression" } as const)
      : repeatable(method, "object", out);
  spill({ ...callee, freeze: (code) => code }, out);
  for (const statement of statements) out.push(statement);
  // The method may be a proxy, or have a `call` of its own.
  const args = [node.callee as t.Expression, receiver, b.array(node.arguments as b.Item[])];
  return Object.assign(node, {
    callee: b.property(lowering.names.builtIn("Reflect"), "apply"),
    arguments: args,
  });
}

/** Makes the operand `key` of `holder` fit to be written twice, and gives its second writing. */
function repeatable(holder: object, key: string, out: t.Statement[]): t.Expression {
  const code = unwrap<t.Node>(Reflect.get(holder, key));
  const isSame =
    canWait(code) && /^(Identifier|ThisExpression|Super|(Numeric|String)Literal)$/.test(code.type);
  if (!isSame) spill({ holder, key, freeze: (each) => each }, out);
  return clone(Reflect.get(holder, key));
}

function lowerAssignment(
  lowering: Lowering,
  node: t.AssignmentExpression,
  out: t.Statement[],
  sparingly: boolean,
): t.Expression {
  const target = unwrap(node.left);
  const right: Operand = { holder: node, key: "right" };
  if (/^(&&|\|\||\?\?)=$/.test(node.operator)) return lowerInPlace(lowering, node);
  const parts = target.type === "MemberExpression" ? (operandsOf(target) as Operand[]) : [];
  if (node.operator === "=") {
    lowerOperands(lowering, [...parts, right], out, sparingly);
    return parts.length > 0
      ? node
      : Object.assign(node, { left: lowerInPlace(lowering, node.left) });
  }
  lowerOperands(lowering, parts, out, sparingly);
  const statements: t.Statement[] = [];
  lowerOperands(lowering, [right], statements, sparingly);
  if (statements.length === 0) return node;
  // `a += value` reads `a` first.
  for (const { holder, key } of parts) repeatable(holder, key as string, out);
  const binding = bindingOf(target);
  const before = binding ? b.variable(binding) : (clone(target) as t.Expression);
  const operation = b.binary(before, node.operator.slice(0, -1) as "+", node.right);
  spill({ holder: operation, key: "left", freeze: (code) => code }, out);
  for (const statement of statements) out.push(statement);
  return Object.assign(node, { operator: "=", right: operation });
}

function lowerBranches(
  lowering: Lowering,
  node: t.ConditionalExpression | t.LogicalExpression,
  out: t.Statement[],
  sparingly: boolean,
): t.Expression {
  const [first, ...others] =
    node.type === "LogicalExpression" ? ["left", "right"] : ["test", "consequent", "alternate"];
  lowerOperands(lowering, [{ holder: node, key: first }], out, sparingly);
  const branches = others.map((key) => {
    const statements: t.Statement[] = [];
    lowerOperands(lowering, [{ holder: node, key }], statements, true);
    return statements;
  });
  if (branches.every((statements) => statements.length === 0)) return node;

  const result = resultVariable();
  const [then, otherwise] = others.map((key, i) =>
    b.block([...branches[i], b.store(result, produced(Reflect.get(node, key)))]),
  );
  if (node.type === "ConditionalExpression") {
    out.push(b.define("let", result), b.at(b.ifThen(node.test, then, otherwise), node));
  } else {
    const left = (): t.Expression => b.variable(result);
    const isNullish = b.or(
      b.binary(left(), "===", { type: "NullLiteral" }),
      b.binary(left(), "===", b.nothing()),
    );
    const test = { "&&": left(), "||": b.unary("!", left()), "??": isNullish }[node.operator];
    out.push(b.define("let", result, produced(node.left)), b.at(b.ifThen(test, then), node));
  }
  result.assigned = false;
  return produced(b.at(b.variable(result), node));
}
