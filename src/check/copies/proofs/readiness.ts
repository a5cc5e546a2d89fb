// Code that reads past the end of a tuple is right where it is ready to find nothing there.
import type * as t from "@babel/types";
import { bindingOf, isGlobal } from "../../../engine/syntax/binding";
import { contains, isMember, literalKey, unwrap, type Member } from "../../../engine/syntax/walk";
import { annotationOf } from "../../../length-types/type-syntax";
import type { Frame } from "../../source/trace";
import { knownOf, pathKey, type Place } from "../place";

/** Whether the code deals with `undefined` in the place of the element. */
export function mayBeAbsent(place: Place, node: Member): boolean {
  return expectsUndefined(place, node) || isTested(place, "elements", pathKey(place, node));
}

/** Whether only the run may tell if the tuple is long enough, or if the read is reached at all. */
export function isGuarded(place: Place, { object, property }: Member): boolean {
  const isBounded = (part: t.Node): boolean => isTested(place, "counters", bindingOf(part)?.key);
  return (
    isTested(place, "lengths", pathKey(place, object)) ||
    contains(property, isBounded) ||
    isAddedTo(place, object)
  );
}

function isAddedTo({ file: { tree } }: Place, tuple: t.Node): boolean {
  const binding = bindingOf(tuple);
  return (binding ? tree.usesOf(binding) : []).some((use) => {
    const { parent } = tree.positionOf(use);
    return isMember(parent) && /^(push|unshift|splice)$/.test(literalKey(parent) ?? "");
  });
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
      if (type && admitsUndefined(type)) return true;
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
      return (isVariable && parent.operator === "!") || asksIfThere(parent, node);
    case "TSAsExpression":
      return admitsUndefined(parent.typeAnnotation);
    default:
      return asksIfThere(parent, node);
  }
}

function admitsUndefined(type: t.TSType): boolean {
  return contains(type, (part) => part.type === "TSUndefinedKeyword");
}

function asksIfThere(parent: t.Node | undefined, node: t.Node): boolean {
  if (parent?.type === "UnaryExpression") return parent.operator === "typeof";
  if (parent?.type !== "BinaryExpression") return false;
  const other = parent.left === node ? parent.right : parent.left;
  const isNothing = other.type === "NullLiteral" || isGlobal(other, "undefined");
  return /^[=!]==?$/.test(parent.operator) && isNothing;
}

/** What one copy finds out at run time. All are keys of paths. */
interface Tests {
  /** The tuples whose lengths it compares, or that it asks with `in`. */
  lengths: Set<string | undefined>;
  /** The static variables that it compares with some other number, as in `i < n`. */
  counters: Set<string | undefined>;
  /** The elements that it compares with `undefined`, or whose `typeof` it takes. */
  elements: Set<string | undefined>;
}

const testsByFrame = new WeakMap<Frame, Tests>();

/** Whether this copy, or one around it, has such a test of `path`. */
function isTested(place: Place, kind: keyof Tests, path: string | undefined): boolean {
  for (let { frame } = place; path !== undefined && frame?.parent; frame = frame.parent) {
    if (!testsByFrame.has(frame)) testsByFrame.set(frame, findTests({ ...place, frame }));
    if (testsByFrame.get(frame)?.[kind].has(path)) return true;
  }
  return false;
}

function findTests(place: Place): Tests {
  const tests: Tests = { lengths: new Set(), counters: new Set(), elements: new Set() };
  const operands = (side: t.Node): t.Node[] => {
    const inner = unwrap(place.file.tree.constantValueOf(side) ?? side);
    return inner.type === "BinaryExpression" ? [inner.left, inner.right].map(unwrap) : [inner];
  };
  for (const [node, { known }] of place.frame?.facts ?? []) {
    if (isMember(node) && asksIfThere(place.file.tree.parentOf(node), node))
      tests.elements.add(pathKey(place, node));
    if (known || node.type !== "BinaryExpression") continue;
    if (node.operator === "in") tests.lengths.add(pathKey(place, node.right));
    if (!/^([<>]=?|[=!]==?)$/.test(node.operator)) continue;
    for (const operand of [node.left, node.right].flatMap(operands)) {
      if (isMember(operand) && literalKey(operand) === "length" && !knownOf(place, operand))
        tests.lengths.add(pathKey(place, operand.object));
      const isCounter = bindingOf(operand)?.topLevel === false && knownOf(place, operand);
      if (isCounter && /[<>]/.test(node.operator)) tests.counters.add(pathKey(place, operand));
    }
  }
  return tests;
}
