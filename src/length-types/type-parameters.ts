import type * as t from "@babel/types";
import { bindingOf } from "../engine/syntax/binding";
import { boundIdentifiers } from "../engine/syntax/declarations";
import {
  typeArgumentsOf,
  typeNamed,
  typeParameterName,
  typeParametersOf,
} from "../engine/syntax/typescript";
import { forEachChild, replaceChildren, walk } from "../engine/syntax/walk";
import { nameOf, type TupleFunction } from "./tuple-functions";
import {
  annotationOf,
  bare,
  elementOfArray,
  keysOfMapped,
  nameOfType,
  operandOf,
  tupleOf,
  typeParameter,
  withoutReadonly,
} from "./type-syntax";

/** A type parameter that gives a tuple its length, but for `others` elements: `[string, ...T]`. */
export interface Measure {
  parameter: t.TSTypeParameter;
  others: number;
}

/** The type parameters, of the function or of its class, that the length of `tuple` follows. */
export function measuresOf({ node, owner }: TupleFunction, tuple: t.Expression): Measure[] {
  const inScope = [...typeParametersOf(node), ...(owner ? typeParametersOf(owner) : [])];
  const declaration = declarationOf(tuple, node, owner);
  return measuresIn(declaration && annotationOf(declaration), inScope);
}

/** The type parameters of `inScope` that the length of a tuple of `type` follows. */
export function measuresIn(type: t.TSType | undefined, inScope: t.TSTypeParameter[]): Measure[] {
  const named = (type: t.TSType): t.TSTypeParameter | undefined =>
    inScope.find((parameter) => typeParameterName(parameter) === nameOfType(bare(type)));

  const measure = (written: t.TSType | undefined, others: number): Measure[] => {
    const type = written && withoutReadonly(written);
    if (!type) return [];
    const parameter = named(type);
    if (parameter) return [{ parameter, others }];
    if (type.type === "TSMappedType")
      return measure(operandOf("keyof", keysOfMapped(type).keys), others);
    if (type.type === "TSIntersectionType")
      return type.types.flatMap((part) => measure(part, others));
    if (type.type === "TSTupleType") {
      const [rest, second] = type.elementTypes.filter((element) => element.type === "TSRestType");
      return second ? [] : measure(rest?.typeAnnotation, others + type.elementTypes.length - 1);
    }
    if (type.type !== "TSTypeReference" || elementOfArray(type)) return [];
    // An alias such as `Handlers<T>` is taken to keep the length of a tuple that it is given.
    const isTuple = ({ parameter }: Measure): unknown =>
      parameter.constraint && elementOfArray(parameter.constraint);
    return typeArgumentsOf(type)
      .flatMap((argument) => measure(argument, others))
      .filter(isTuple);
  };
  return measure(type, 0);
}

/** The parameter that `tuple` is, or the field of the class. */
function declarationOf(tuple: t.Expression, node: t.Function, owner?: t.Class): t.Node | undefined {
  if (tuple.type !== "MemberExpression") {
    return node.params.find((param) => param === bindingOf(tuple)?.declaration);
  }
  if (tuple.object.type !== "ThisExpression" || tuple.computed) return undefined;
  const fields = owner?.body.body.flatMap((member): t.Node[] =>
    member.type === "ClassMethod"
      ? member.params.filter(({ type }) => type === "TSParameterProperty")
      : [member],
  );
  return fields?.find((field) => fieldName(field) === fieldName(tuple.property));
}

function fieldName(node: t.Node): string | undefined {
  return nameOf(node.type === "TSParameterProperty" ? boundIdentifiers(node)[0] : node);
}

/** The length of each tuple type parameter, unless the `lengths` of the statements cannot all hold. */
export function lengthsOfParameters(
  fn: TupleFunction,
  lengths: number[],
): Map<t.TSTypeParameter, number> | undefined {
  const result = new Map<t.TSTypeParameter, number>();
  for (const [i, { tuples }] of fn.dispatches.entries()) {
    for (const { parameter, others } of tuples.flatMap((tuple) => measuresOf(fn, tuple))) {
      const length = lengths[i] - others;
      if (length < 0 || (result.get(parameter) ?? length) !== length) return undefined;
      result.set(parameter, length);
    }
  }
  return result;
}

export interface Specialisation {
  typeParameters: t.TSTypeParameter[];
  /** A copy of a node with `[A0, A1]` for `A`. */
  apply<N extends t.Node>(node: N): N;
}

/** Turns each type parameter that has a length into one parameter for each element. */
export function specialise(
  scope: t.Node,
  parameters: t.TSTypeParameter[],
  lengths: Map<t.TSTypeParameter, number>,
  boundOfElement: (bound: t.TSType, index: number) => t.TSType | undefined,
): Specialisation {
  const taken = new Set(parameters.map(typeParameterName));
  walk(scope, (node) => void taken.add(nameOfType(node) ?? ""));
  const elements = new Map<string, string[]>();
  for (const [parameter, length] of lengths) {
    const names = (stem: string): string[] => Array.from({ length }, (_, i) => `${stem}${i}`);
    let stem = typeParameterName(parameter);
    while (names(stem).some((name) => taken.has(name))) stem += "_";
    elements.set(typeParameterName(parameter), names(stem));
    for (const name of names(stem)) taken.add(name);
  }
  const tuples = new Map(
    [...elements].map(([name, own]) => [name, tupleOf(own.map((each) => typeNamed(each)))]),
  );
  const apply = <N extends t.Node>(node: N): N => substitute(node, tuples);
  const typeParameters = parameters.flatMap((parameter): t.TSTypeParameter[] => {
    const bound = parameter.constraint && apply(parameter.constraint);
    const own = elements.get(typeParameterName(parameter));
    if (!own) return [{ ...apply(parameter), in: false, out: false }];
    return own.map((name, i) => ({
      ...typeParameter(name, bound ? boundOfElement(bound, i) : undefined),
      const: parameter.const,
    }));
  });
  // A parameter with a default cannot stand before one without.
  const lastRequired = typeParameters.findLastIndex((parameter) => !parameter.default);
  for (const parameter of typeParameters.slice(0, Math.max(lastRequired, 0)))
    parameter.default = null;
  return { typeParameters, apply };
}

/** A copy of `root` with `types` in the place of their names, except where something inside redeclares one. */
export function substitute<N extends t.Node>(root: N, types: ReadonlyMap<string, t.TSType>): N {
  const replacement = types.get(nameOfType(root) ?? "");
  if (replacement) return { ...substitute(replacement, new Map()), loc: root.loc } as N;
  const visible = new Map(types);
  if (root.type === "TSMappedType") visible.delete(keysOfMapped(root).name);
  forEachChild(root, (child) => {
    if (child.type !== "TSTypeParameterDeclaration") return;
    for (const parameter of child.params) visible.delete(typeParameterName(parameter));
  });
  return replaceChildren({ ...root }, (child) => substitute(child, visible));
}
