// Some places have no room for a statement in front: a default value, the rest of an optional chain, JSX.
// There simple statements are joined by commas, and others get a function.
import type * as t from "@babel/types";
import { isRune } from "../../find/ordinary";
import { pin } from "../../syntax/annotations";
import { bindingOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { commentsOf, addLeadingComments, inheritComments } from "../../syntax/comments";
import { boundIdentifiers } from "../../syntax/declarations";
import { produced } from "../../syntax/produced";
import { asInlinedBody, asSequence, listKeyOf, type SequenceNode } from "../../syntax/sequence";
import {
  contains,
  isClass,
  isDeferred,
  isFunction,
  isTypeSyntax,
  replaceChildren,
  suspends,
  unwrap,
} from "../../syntax/walk";
import { isInert } from "../tidy/inert";
import type { Lowering } from "./statements";

export function lowerInPlace<N extends t.Node>(lowering: Lowering, node: N): N {
  if (isTypeSyntax(node)) return node;
  const sequence = asSequence(node);
  if (sequence)
    return inheritComments(produced(lowerSequence(lowering, sequence, node)), node) as N;
  if (asInlinedBody(node)) noteFunction(lowering, node);
  const listKey = listKeyOf(node);
  if (listKey)
    Reflect.set(node, listKey, lowering.list(Reflect.get(node, listKey) as t.Statement[]));
  return replaceChildren(node, (child, key) => {
    if (key === listKey) return child;
    if (isFunction(node) && key === "body") return lowerFunctionBody(lowering, node);
    if (node.type === "WithStatement" && key === "body") return lowering.single(node.body);
    if (!isDeferred(node, key) && node.type !== "TSEnumMember")
      return lowerInPlace(lowering, child);
    lowering.collecting(undefined, () => (child = lowerInPlace(lowering, child)));
    return child;
  });
}

function lowerFunctionBody(lowering: Lowering, host: t.Function): t.Function["body"] {
  const { returnAwaits } = lowering;
  lowering.returnAwaits = host.async === true && host.generator === true;
  const { body } = host;
  const statements = lowering.list(body.type === "BlockStatement" ? body.body : [b.returns(body)]);
  lowering.returnAwaits = returnAwaits;
  if (body.type === "BlockStatement") return Object.assign(body, { body: statements });
  const [only, other] = statements;
  if (!other && only.type === "ReturnStatement" && only.argument)
    return addLeadingComments(only.argument, commentsOf(only));
  Object.assign(host, { expression: false });
  return b.block(statements);
}

/** Whether all of `sequence` can be one expression, with its variables declared above the statement. */
export function fitsCommas(sequence: SequenceNode): boolean {
  const fails = (node: t.Node): boolean =>
    isFunction(node) || isClass(node) || asSequence(node)?.effects.every(isSimple) === false;
  return !contains(sequence as unknown as t.Node, fails);
}

function isSimple(node: t.Statement): boolean {
  if (node.type !== "VariableDeclaration") return node.type === "ExpressionStatement";
  return node.declarations.every(({ id, init }) => {
    const binding = bindingOf(id);
    const mayThrow = !binding || binding.usedEarly || (node.kind === "const" && binding.assigned);
    return !mayThrow && !(init && isRune(init));
  });
}

function lowerSequence(lowering: Lowering, sequence: SequenceNode, node: t.Node): t.Expression {
  const { effects, value, purity } = sequence;
  const calls = purity && effects.length === 0 && onlyCalls(value);
  if (calls) {
    for (const call of calls) pin(call, purity);
    return lowerInPlace(lowering, value);
  }
  const hasRoom =
    lowering.variables !== undefined || effects.every(({ type }) => type === "ExpressionStatement");
  if (!purity && hasRoom && (fitsCommas(sequence) || suspends(node))) {
    const expressions = [
      ...effects.flatMap((effect) => asExpressions(lowering, effect)),
      lowerInPlace(lowering, value),
    ];
    return expressions.length === 1 ? expressions[0] : { type: "SequenceExpression", expressions };
  }
  if (!purity) noteFunction(lowering, node);
  const call = lowerInPlace(
    lowering,
    b.call(b.arrow([], b.block([...effects, b.returns(value)])), []),
  );
  return purity ? pin(call, purity) : call;
}

function noteFunction({ remarks, variables }: Lowering, call: t.Node): void {
  // A parameter or a class field has no line above it to move the call to.
  if (variables) remarks?.add("no-room-for-statements", call);
}

/** The calls in `code`, if its only effects are theirs. */
function onlyCalls(code: t.Node): t.Node[] | undefined {
  const node = unwrap(code);
  if (isInert(node)) return [];
  const isCall = node.type === "CallExpression" || node.type === "NewExpression";
  // A minifier may move the value of a temporary into the callee, and then drop its effects.
  if (isCall)
    return bindingOf(node.callee)?.isForwardable === false && node.arguments.every(isInert)
      ? [node]
      : undefined;
  const items =
    node.type === "ArrayExpression"
      ? node.elements.map((item) => (item ? onlyCalls(item) : []))
      : [undefined];
  return items.every((item) => item !== undefined) ? items.flat() : undefined;
}

/** Any other statement comes from the body of a function, so it has no `await`. */
function asExpressions(lowering: Lowering, node: t.Statement): t.Expression[] {
  if (node.type === "ExpressionStatement")
    return [inheritComments(lowerInPlace(lowering, node.expression), node)];
  if (node.type !== "VariableDeclaration")
    return [lowerInPlace(lowering, b.call(b.arrow([], b.block([node])), []))];
  return node.declarations.map(({ id, init }) => {
    for (const each of boundIdentifiers(id)) {
      const binding = bindingOf(each) as Binding;
      binding.assigned = true;
      lowering.variables?.push(binding);
      Object.assign(each, b.variable(binding, "write"), { typeAnnotation: null });
    }
    const pattern = Object.assign(id as t.LVal, { typeAnnotation: null });
    return inheritComments(lowerInPlace(lowering, b.assign(pattern, init ?? b.nothing())), node);
  });
}
