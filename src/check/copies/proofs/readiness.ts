// Code that reads past the end of a tuple is right where it is ready to find nothing there.
import type * as t from "@babel/types";
import { bindingOf, isGlobal } from "../../../engine/syntax/binding";
import { contains, isMember, literalKey, unwrap, type Member } from "../../../engine/syntax/walk";
import { annotationOf } from "../../../length-types/type-syntax";
import type { Frame } from "../../source/trace";
import { knownOf, pathKey, type Place } from "../place";

export function isGuarded(place: Place, node: Member): boolean {
  const path = pathKey(place, node.object);
  return expectsUndefined(place, node) || (path !== undefined && testsLength(place, path));
}

/** `t[i] ?? x`, `t[i]?.x`, `t[i] === undefined` and the like. */
function expectsUndefined(place: Place, node: t.Node): boolean {
  const parent = place.file.tree.parentOf(node) as t.Node;
  // A bare test of an element is as likely a test of its value.
  const isVariable = node.type === "Identifier";
  switch (parent.type) {
    case "VariableDeclarator": {
      const type = annotationOf(parent.id);
      const binding = bindingOf(parent.id);
      if (type && contains(type, (part) => part.type === "TSUndefinedKeyword")) return true;
      const uses = binding && !isVariable ? place.file.tree.usesOf(binding) : [];
      return uses.some((use) => expectsUndefined(place, use));
    }
    case "LogicalExpression":
      return parent.left === node && (isVariable || parent.operator !== "&&");
    case "IfStatement":
    case "ConditionalExpression":
      return isVariable && parent.test === node;
    case "OptionalMemberExpression":
      return parent.optional && parent.object === node;
    case "OptionalCallExpression":
      return parent.optional && parent.callee === node;
    case "UnaryExpression":
      return isVariable && parent.operator === "!";
    case "BinaryExpression": {
      const other = parent.left === node ? parent.right : parent.left;
      const isNothing = other.type === "NullLiteral" || isGlobal(other, "undefined");
      return /^[=!]==?$/.test(parent.operator) && isNothing;
    }
    default:
      return false;
  }
}

const comparedLengths = new WeakMap<Frame, Set<string | undefined>>();

/** Whether this copy, or one around it, compares the length of `path` at run time. */
function testsLength(place: Place, path: string): boolean {
  for (let { frame } = place; frame?.parent; frame = frame.parent) {
    if (!comparedLengths.has(frame)) comparedLengths.set(frame, findCompared({ ...place, frame }));
    if (comparedLengths.get(frame)?.has(path)) return true;
  }
  return false;
}

function findCompared(place: Place): Set<string | undefined> {
  const paths = new Set<string | undefined>();
  for (const [node, { known }] of place.frame?.facts ?? []) {
    if (known || node.type !== "BinaryExpression" || !/^([<>]=?|[=!]==?)$/.test(node.operator))
      continue;
    const operands = (side: t.Node): t.Node[] => {
      const inner = unwrap(place.file.tree.constantValueOf(side) ?? side);
      return inner.type === "BinaryExpression" ? [inner.left, inner.right].map(unwrap) : [inner];
    };
    for (const operand of [node.left, node.right].flatMap(operands)) {
      if (isMember(operand) && literalKey(operand) === "length" && !knownOf(place, operand))
        paths.add(pathKey(place, operand.object));
    }
  }
  return paths;
}
