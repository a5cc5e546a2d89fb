// What is known of the arrays and objects that expanded code makes.
import type * as t from "@babel/types";
import { IMPLICIT_METHODS } from "../find/flow/flow";
import { bindingOf, memberOfGlobal } from "../syntax/binding";
import { surroundingsOf } from "../syntax/surroundings";
import { literalKey, unwrap, writtenKey } from "../syntax/walk";
import { shapeOf, valueOf } from "./evaluate";
import type { Fate } from "./fate";
import { LOST, notedValue, NOTHING, type Fact, type Knowledge } from "./knowledge";
import { convertedTo, inKeyOrder, isTypedArrayName } from "./members";
import {
  ANY_TUPLE,
  isClosure,
  isObject,
  isStatic,
  isTuple,
  UNKNOWN,
  type Known,
  type KnownTuple,
} from "./value";

/** Spreading `[...t, ...t]` again and again would otherwise fill the memory. */
const LONGEST_TUPLE = 65_536;

export function factOfArray(knowledge: Knowledge, node: t.ArrayExpression): Fact {
  const elements: Known[] = [];
  let assumed = false;
  for (const item of node.elements) {
    if (item?.type !== "SpreadElement") {
      elements.push(item ? valueOf(knowledge, item) : undefined);
      continue;
    }
    const { value: part, resized } = shapeOf(knowledge, item.argument);
    if (!isTuple(part) || part.length === undefined) {
      return { value: resized ? UNKNOWN : ANY_TUPLE, resized };
    }
    if (elements.length + part.length > LONGEST_TUPLE) return { value: ANY_TUPLE };
    assumed ||= part.assumed;
    for (let i = 0; i < part.length; i++) elements.push(part.elements ? part.elements[i] : UNKNOWN);
  }
  const own = knowledge.fateOf(node);
  // An empty array that goes astray is there to be filled.
  const { fixed, needsLength, isDeclared } = elements.length === 0 && isAtRisk(own) ? LOST : own;
  const value: KnownTuple = {
    kind: "tuple",
    length: elements.length,
    assumed: assumed || needsLength > elements.length,
    elements: fixed && !assumed ? elements : undefined,
    presumed: isDeclared && !fixed ? elements : undefined,
    form: node.elements.includes(null) ? undefined : "array",
  };
  return { value };
}

export function valueOfObject(knowledge: Knowledge, node: t.ObjectExpression): Known {
  const fate = knowledge.fateOf(node);
  if (!fate.fixed) return UNKNOWN;
  const members = new Map<string, Known>();
  let { strays } = fate;
  for (const entry of node.properties) {
    if (entry.type === "SpreadElement") {
      const part = valueOf(knowledge, entry.argument);
      if (isStatic(part) && typeof part !== "string") continue;
      if (!isObject(part) || part.isEnum) return UNKNOWN;
      for (const [key, value] of part.members) members.set(key, value);
      strays ||= part.strays;
      continue;
    }
    const key = entry.computed ? valueOf(knowledge, entry.key) : (writtenKey(entry) ?? UNKNOWN);
    const isMethod = entry.type === "ObjectMethod";
    const setsPrototype = key === "__proto__" && !entry.computed && !isMethod && !entry.shorthand;
    if (!isStatic(key) || setsPrototype || (isMethod && entry.kind !== "method")) return UNKNOWN;
    members.set(String(key), isMethod ? notedValue(entry) : valueOf(knowledge, entry.value));
  }
  if (isAtRisk(fate) && [...members.keys()].some((key) => knowledge.assigns(key))) return UNKNOWN;
  const mayChangeItself = [...IMPLICIT_METHODS].some((key) => mayUseThis(members.get(key)));
  return mayChangeItself ? UNKNOWN : { kind: "object", members: inKeyOrder(members), strays };
}

/** A literal that is only nested in a `typleConst` may not be meant by it, so a sign of a change is enough. */
function isAtRisk({ strays, isDeclared }: Fate): boolean {
  return strays === true && !isDeclared;
}

export function mayUseThis(member: Known): boolean {
  if (!isClosure(member)) return member === UNKNOWN;
  const { usesThis, usesCall } = surroundingsOf([...member.node.params, member.node.body]);
  return member.node.type !== "ArrowFunctionExpression" && (usesThis || usesCall);
}

type Construction = t.NewExpression | t.CallExpression;

/** The items of `new Uint8Array(items)`, `Uint8Array.from(items)` or `Uint8Array.of(...items)`. */
export function asTypedArray(
  node: Construction,
): { name: Parameters<typeof convertedTo>[0]; items: t.Node } | undefined {
  const callee = unwrap(node.callee);
  const isStaticCall = node.type === "CallExpression" && callee.type === "MemberExpression";
  const owner = bindingOf(isStaticCall ? callee.object : callee);
  if (owner?.kind !== "global" || !isTypedArrayName(owner.name)) return undefined;
  const how = isStaticCall ? literalKey(callee) : node.type;
  const { name } = owner;
  if (how === "of")
    return { name, items: { type: "ArrayExpression", elements: node.arguments } as t.Node };
  const takesItems = (how === "from" || how === "NewExpression") && node.arguments.length === 1;
  return takesItems ? { name, items: node.arguments[0] } : undefined;
}

export function factOfTypedArray(knowledge: Knowledge, node: Construction): Fact {
  const made = asTypedArray(node);
  const items = made && itemsOf(knowledge, made.items);
  if (!items || !knowledge.fateOf(node).fixed) return NOTHING;
  const elements = convertedTo(made.name, items);
  return {
    value: { kind: "tuple", length: items.length, assumed: false, elements, form: "typed" },
  };
}

function itemsOf(knowledge: Knowledge, code: t.Node): readonly Known[] | undefined {
  const node = unwrap(code);
  const ofTuple = (part: t.Node): readonly Known[] | undefined => {
    const known = valueOf(knowledge, part);
    return isTuple(known) ? known.elements : undefined;
  };
  if (node.type !== "ArrayExpression") return ofTuple(node);
  const parts = node.elements.map((item): readonly Known[] | undefined =>
    item?.type === "SpreadElement"
      ? ofTuple(item.argument)
      : [item ? valueOf(knowledge, item) : undefined],
  );
  const isKnown = parts.every((part) => part !== undefined);
  return isKnown && parts.reduce((sum, part) => sum + part.length, 0) <= LONGEST_TUPLE
    ? parts.flat()
    : undefined;
}

/** The `x` of `Object.freeze(x)`. */
export function frozenArgument(expression: t.Node): t.Expression | undefined {
  const node = unwrap(expression);
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return undefined;
  const [argument] = node.arguments;
  const freezes = memberOfGlobal(node.callee, "Object") === "freeze";
  return freezes && argument.type !== "SpreadElement" ? (argument as t.Expression) : undefined;
}

/** The entries of an object literal by key, if each is written with a key of its own and sets no prototype. */
export function plainEntries(expression: t.Node): Map<string, t.ObjectMember> | undefined {
  const node = unwrap(expression);
  if (node.type !== "ObjectExpression") return undefined;
  const entries = new Map<string, t.ObjectMember>();
  for (const entry of node.properties) {
    if (entry.type === "SpreadElement") return undefined;
    const key = writtenKey(entry);
    if (key === undefined || key === "__proto__" || entries.has(key)) return undefined;
    entries.set(key, entry);
  }
  return entries;
}

/** The items of an array literal without a spread. A hole is `null`. */
export function plainItems(expression: t.Node): (t.Expression | null)[] | undefined {
  const node = unwrap(expression);
  if (node.type !== "ArrayExpression") return undefined;
  const spreads = node.elements.some((item) => item?.type === "SpreadElement");
  return spreads ? undefined : (node.elements as (t.Expression | null)[]);
}
