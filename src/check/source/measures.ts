// Which type parameters get a length when `typle` names a tuple. Only syntax is read here, so each
// answer is a guess that a probe in the copy has to confirm.
import type * as t from "@babel/types";
import { bindingOf } from "../../engine/syntax/binding";
import {
  typeArgumentsOf,
  typeParameterName,
  typeParametersOf,
} from "../../engine/syntax/typescript";
import { isClass, isFunction, isMember, literalKey, unwrap, walk } from "../../engine/syntax/walk";
import { nameOf } from "../../length-types/tuple-functions";
import { measuresIn, type Measure } from "../../length-types/type-parameters";
import {
  annotationOf,
  bare,
  elementOfArray,
  elementsOf,
  isPrimitiveType,
  nameOfType,
  operandOf,
  parametersOfSignature,
} from "../../length-types/type-syntax";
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
  const inScope = parametersAround(tree, call);
  return tuplesOf(call).reduce<Guess[]>(
    (guesses, tuple) => {
      const choices = choicesFor(tree, tuple, inScope);
      return guesses.flatMap((earlier) => choices.map((choice) => [...earlier, choice]));
    },
    [[]],
  );
}

function parametersAround(tree: Tree, node: t.Node): t.TSTypeParameter[] {
  return tree
    .ancestorsOf(node)
    .flatMap((each) => (isFunction(each) || isClass(each) ? typeParametersOf(each) : []));
}

/** Whether the compiler may know only a bound of the type of `tuple`, as it does of `O["items"]`. */
export function mayBeDeferred(tree: Tree, tuple: t.Node): boolean {
  const type = writtenType(tree, tuple);
  if (type && (plainElementOf(type) || elementsOf(type))) return false;
  const clue = type ?? writtenType(tree, rootOf(tuple));
  return parametersAround(tree, tuple).some((parameter) => !clue || mentions(clue, parameter));
}

/** The `F` of `Parameters<F>`, where any function is an `F`, whatever it takes. */
function functionMeasuredBy(type: t.TSType, inScope: t.TSTypeParameter[]): Measure[] {
  const node = bare(type);
  const kind = TAKEN_BY.get(nameOfType(node));
  const [argument] = kind ? typeArgumentsOf(node as t.TSTypeReference) : [];
  const parameter =
    argument && inScope.find((each) => typeParameterName(each) === nameOfType(argument));
  return parameter && openSignatureOf(parameter)?.type === kind ? [{ parameter, others: 0 }] : [];
}

const TAKEN_BY = new Map<string | undefined, string>([
  ["Parameters", "TSFunctionType"],
  ["ConstructorParameters", "TSConstructorType"],
]);

/** The bound of `parameter`, if that is like `(...args: any[]) => R` or `new (...args: never) => R`. */
export function openSignatureOf({
  constraint,
}: t.TSTypeParameter): t.TSFunctionType | t.TSConstructorType | undefined {
  const bound = constraint && bare(constraint);
  if (bound?.type !== "TSFunctionType" && bound?.type !== "TSConstructorType") return undefined;
  const [rest] = parametersOfSignature(bound);
  const type = rest?.type === "RestElement" && !bound.typeParameters && annotationOf(rest);
  return type && /^TS(Any|Never)Keyword$/.test((elementOfArray(type) ?? type).type)
    ? bound
    : undefined;
}

function choicesFor(tree: Tree, tuple: t.Node, inScope: t.TSTypeParameter[]): Measure[][] {
  const type = writtenType(tree, tuple);
  const taken = type ? functionMeasuredBy(type, inScope) : [];
  const measures = taken.length > 0 ? taken : measuresIn(type, inScope);
  if (measures.length > 0 || (type && elementOfArray(type))) return [measures];
  const clue = type ?? writtenType(tree, rootOf(tuple));
  const candidates = inScope.filter(
    (parameter) => mayMeasure(parameter) && (!clue || mentions(clue, parameter)),
  );
  return [[], ...candidates.map((parameter) => [{ parameter, others: 0 }])];
}

function mayMeasure({ constraint }: t.TSTypeParameter): boolean {
  return !!constraint && !isPrimitiveType(constraint) && !operandOf("keyof", constraint);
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
