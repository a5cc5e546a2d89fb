// The run-time loops that could be unrolled, and would gain from it.
import type * as t from "@babel/types";
import { asMacroCall } from "../../find/macros";
import { valueOf } from "../../known/evaluate";
import { isObject, isTuple } from "../../known/value";
import { bindingOf } from "../../syntax/binding";
import { isDerived } from "../../syntax/produced";
import { contains, isMember, literalKey, unwrap, type Member } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { hasAny, isInline, rolesAt, rolesOf, variablesOf } from "./roles";
import { isData } from "./data";
import type { Case } from "./wording";

/** A longer loop is taken to be meant as one. */
const MOST_PASSES = 32;

/** The methods of an array that are loops, with their fixes. `filter` is no faster for being unrolled. */
const METHODS = new Map<string, Case<"loop-kept">>([
  ["map", "map"],
  ["flatMap", "flatMap"],
  ["flat", "flat"],
  ["concat", "concat"],
  ["reduce", "reduce"],
  ["every", "every"],
  ["some", "some"],
  ["includes", "some"],
  ["join", "join"],
  ["forEach", "visit"],
  ["find", "visit"],
  ["findIndex", "visit"],
  ["indexOf", "visit"],
]);

/** How to unroll `source`, which has become the run-time loop `code`. Nothing if it is as well left. */
export function howToUnroll(
  x: Expansion,
  source: t.Loop,
  code: t.Loop,
): Case<"loop-kept"> | undefined {
  if (source.type === "ForStatement" && code.type === "ForStatement") {
    return isWorthCounting(x, source, code) ? "counted" : undefined;
  }
  if (!("right" in source && "right" in code) || ("await" in source && source.await))
    return undefined;
  const over = withoutIterator(code.right);
  if (source.left.type !== "VariableDeclaration" || !isShort(x, over)) return undefined;
  const roles = rolesOf(variablesOf(source.left.declarations[0].id), source.body);
  const picks =
    isData(valueOf(x.knowledge, over)) && hasAny(roles, "element", "key", "inline argument");
  const isBuilt =
    source.type === "ForOfStatement" && isBuiltForLoop(x, withoutIterator(source.right));
  return picks || isBuilt || isKnownByCopy(x, over) ? "each" : undefined;
}

/** How to unroll `source`, if it has become a loop such as `fields.every(f)` over what the build knows. */
export function howToUnrollMethod(
  x: Expansion,
  source: Member,
  code: Member,
): Case<"loop-kept"> | undefined {
  const name = literalKey(code) ?? "";
  const fix = METHODS.get(name);
  // `flat` is slow enough to tell at any length.
  if (!fix || !isShort(x, code.object, name === "flat" ? Infinity : MOST_PASSES)) return undefined;
  if (isBuiltForLoop(x, source.object)) return fix;
  // Static data is there already, so only a callback has something to gain.
  return !/^(flat|concat|includes|indexOf)$/.test(name) && isKnownByCopy(x, code.object)
    ? fix
    : undefined;
}

/** Whether `source` is the result of a macro or of an inline function, and could be variables if no loop went over it. */
function isBuiltForLoop(x: Expansion, source: t.Node): boolean {
  const variable = bindingOf(source);
  const made = unwrap(variable?.definition ?? source);
  if (made.type !== "CallExpression" || variable?.topLevel) return false;
  const macro = asMacroCall(made)?.macro;
  if (macro ? macro === "typleConst" : !isInline(made.callee)) return false;
  return !variable || !hasAny(rolesAt(x.place, variable), "argument", "other");
}

function isWorthCounting(x: Expansion, source: t.ForStatement, code: t.ForStatement): boolean {
  const { init, test, update } = code;
  if (init?.type !== "VariableDeclaration" || init.kind !== "let") return false;
  if (test?.type !== "BinaryExpression" || !update) return false;
  const [{ id, init: first }] = init.declarations;
  const [start, end] = [first ?? id, test.right].map((bound) => valueOf(x.knowledge, bound));
  if (
    bindingOf(test.left) !== bindingOf(id) ||
    typeof start !== "number" ||
    typeof end !== "number"
  )
    return false;
  if (Math.abs(end - start) > MOST_PASSES) return false;
  const variable = (source.init as t.VariableDeclaration).declarations[0].id;
  const isVariable = (node: t.Node): boolean => bindingOf(node) === bindingOf(variable);
  const stepsAtRunTime = (node: t.Node): boolean =>
    (node.type === "UpdateExpression" && isVariable(node.argument)) ||
    (node.type === "AssignmentExpression" && isVariable(node.left));
  if (contains(source.body, stepsAtRunTime)) return false;
  const isOfCopy = (node: t.Node): boolean => bindingOf(node)?.kind === "parameter";
  const bound = (source.test as t.BinaryExpression).right;
  return (
    (x.inCopy && contains(bound, isOfCopy)) ||
    rolesOf(variablesOf(variable), source.body).has("element")
  );
}

/** The `t` of `t.entries()`. */
function withoutIterator(code: t.Node): t.Node {
  const node = unwrap(code);
  const callee =
    node.type === "CallExpression" && node.arguments.length === 0 && unwrap(node.callee);
  const isIterator =
    callee && isMember(callee) && /^(entries|keys|values)$/.test(literalKey(callee) ?? "");
  return isIterator ? callee.object : node;
}

function isShort(x: Expansion, code: t.Node, most: number = MOST_PASSES): boolean {
  const value = valueOf(x.knowledge, code);
  const length = isObject(value) ? value.members.size : isTuple(value) ? value.length : undefined;
  return length !== undefined && length > 1 && length <= most;
}

/** Whether a copy was made in order to know `code`: it is a tuple under `typle`, or data given to an inline function. */
function isKnownByCopy(x: Expansion, code: t.Node): boolean {
  const value = valueOf(x.knowledge, code);
  if (isTuple(value) && value.named) return true;
  return x.place.calls?.site !== undefined && isData(value) && contains(code, isDerived);
}
