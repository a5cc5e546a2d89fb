// Which type parameters get a length when `typle` names a tuple. Only syntax is read here, so each
// answer is a guess that a probe in the copy has to confirm.
import type * as t from "@babel/types";
import { bindingOf } from "../../engine/syntax/binding";
import { typeParameterName, typeParametersOf } from "../../engine/syntax/typescript";
import { isClass, isFunction, isMember, literalKey, unwrap, walk } from "../../engine/syntax/walk";
import { nameOf } from "../../length-types/tuple-functions";
import { measuresIn, type Measure } from "../../length-types/type-parameters";
import { annotationOf, bare, elementOfArray, nameOfType } from "../../length-types/type-syntax";
import { rootOf, type Tree } from "./tree";

/** For each tuple of one statement, the type parameters that its length is taken to follow. */
export type Guess = Measure[][];

export function tuplesOf(call: t.CallExpression): t.Expression[] {
  return call.arguments.filter(
    (node) => unwrap(node).type !== "ObjectExpression",
  ) as t.Expression[];
}

/** One guess where the types are written out, and otherwise each that could hold. */
export function guessesFor(tree: Tree, call: t.CallExpression): Guess[] {
  const inScope = tree
    .ancestorsOf(call)
    .flatMap((node) => (isFunction(node) || isClass(node) ? typeParametersOf(node) : []));
  return tuplesOf(call).reduce<Guess[]>(
    (guesses, tuple) => {
      const choices = choicesFor(tree, tuple, inScope);
      return guesses.flatMap((earlier) => choices.map((choice) => [...earlier, choice]));
    },
    [[]],
  );
}

function choicesFor(tree: Tree, tuple: t.Node, inScope: t.TSTypeParameter[]): Measure[][] {
  const type = writtenType(tree, tuple);
  const measures = measuresIn(type, inScope);
  if (measures.length > 0 || (type && elementOfArray(type))) return [measures];
  const clue = type ?? writtenType(tree, rootOf(tuple));
  const candidates = inScope.filter(
    (parameter) => parameter.constraint && (!clue || mentions(clue, parameter)),
  );
  return [[], ...candidates.map((parameter) => [{ parameter, others: 0 }])];
}

/** The `E` of a type that is written as an array of `E`, and as nothing more. */
export function plainElementOf(type: t.TSType): t.TSType | undefined {
  const hasMore = bare(type).type === "TSIntersectionType" || nameOfType(type) === "ArrayLike";
  return hasMore ? undefined : elementOfArray(type);
}

export function mentions(type: t.TSType, parameter: t.TSTypeParameter): boolean {
  let found = false;
  walk(type, (node) => {
    // `typeof x` and `this` may stand for any of them.
    found ||= nameOfType(node) === typeParameterName(parameter);
    found ||= node.type === "TSTypeQuery" || node.type === "TSThisType";
  });
  return found;
}

/** The annotation that gives a variable or a path its type, through aliases and patterns. */
export function writtenType(tree: Tree, expression: t.Node): t.TSType | undefined {
  if (expression.type === "TSAsExpression") return expression.typeAnnotation;
  const node = unwrap(expression);
  const declaration = tree.fieldOf(node) ?? bindingOf(node)?.declaration;
  if (declaration) return typeOfPattern(tree, declaration);
  return isMember(node) ? memberOf(writtenType(tree, node.object), literalKey(node)) : undefined;
}

function typeOfPattern(tree: Tree, pattern: t.Node): t.TSType | undefined {
  const parent = tree.parentOf(pattern) as t.Node;
  const own = annotationOf(pattern);
  if (own) return own;
  if (parent.type === "VariableDeclarator" && parent.init) {
    const isAbove =
      Number(bindingOf(rootOf(parent.init))?.declaration?.start ?? -1) < Number(parent.start);
    return isAbove ? writtenType(tree, parent.init) : undefined;
  }
  if (parent.type === "AssignmentPattern") return typeOfPattern(tree, parent);
  if (parent.type !== "ObjectProperty" || parent.computed) return undefined;
  return memberOf(typeOfPattern(tree, tree.parentOf(parent) as t.Node), nameOf(parent));
}

function memberOf(type: t.TSType | undefined, key: string | undefined): t.TSType | undefined {
  const node = type && bare(type);
  if (node?.type !== "TSTypeLiteral" || key === undefined) return undefined;
  const member = node.members.find((entry) => nameOf(entry) === key);
  return member?.type === "TSPropertySignature" ? annotationOf(member) : undefined;
}
