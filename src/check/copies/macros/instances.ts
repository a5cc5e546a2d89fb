// The types that stand for a type parameter at one length: `T` is `[T0, T1]`.
import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../../engine/syntax/binding";
import { typeArgumentsOf, typeParameterName } from "../../../engine/syntax/typescript";
import { annotationOf, resultOf, withoutReadonly } from "../../../length-types/type-syntax";
import { mentions, openSignatureOf, plainElementOf } from "../../source/measures";
import { joined, ts, type Code } from "../code";
import { writeType } from "../descent/types";
import type { Place } from "../place";
import type { Sizing } from "./sizings";

interface Element {
  declarations: Code[];
  type: Code;
}

export function slots(length: number): string {
  return `[${Array(length).fill(0).join(", ")}]`;
}

/**
 * Declares `parameters` again, around what `write` gives for each of the `sizings`. The copies share
 * what does not depend on a length, since a type that is new to the compiler costs it the most.
 */
export function instantiate(
  place: Place,
  parameters: t.TSTypeParameter[],
  sizings: Sizing[],
  write: (place: Place) => Code,
): Code {
  const longest = (parameter: t.TSTypeParameter): number =>
    Math.max(...sizings.map(({ sizes }) => sizes.get(parameter) ?? -1));
  const own = new Set<t.TSTypeParameter>();
  const shared = new Map<t.TSTypeParameter, Element[]>();
  for (const parameter of inOrderOfUse(parameters)) {
    const { constraint } = parameter;
    const varies = (other: t.TSTypeParameter): boolean => own.has(other) || longest(other) >= 0;
    const element = constraint && plainElementOf(constraint);
    if (constraint && parameters.some((other) => varies(other) && mentions(constraint, other)))
      own.add(parameter);
    else if (longest(parameter) < 0) shared.set(parameter, []);
    else if (element)
      shared.set(parameter, plainElements(place, parameter, element, longest(parameter)));
    else own.add(parameter);
  }

  const copies = sizings.map(({ sizes, guesses }) => {
    const types = new Map(place.types);
    const aliases = [...shared].map(([parameter, elements]) => {
      if (!sizes.has(parameter)) return "";
      const name = place.file.fresh(typeParameterName(parameter));
      types.set(bindingOf(parameter) as Binding, name);
      return ts`type ${name} = ${tupleOf(elements.slice(0, sizes.get(parameter)))};\n`;
    });
    return ts`{\n${aliases}${declareInTurn({ ...place, sizes, guesses, types }, [...own], write)}}\n`;
  });
  const declarations = [...shared].flatMap(([parameter, elements]) => [
    declarationOf(place, parameter),
    ...elements.flatMap((element) => element.declarations),
  ]);
  return generic(declarations, copies);
}

/** Each is declared inside the one before it, whose type at this length its bound may mention. */
function declareInTurn(
  place: Place,
  [parameter, ...others]: t.TSTypeParameter[],
  write: (place: Place) => Code,
): Code {
  if (!parameter) return write(place);
  const length = place.sizes.get(parameter);
  if (length === undefined)
    return ts`${generic([declarationOf(place, parameter)], declareInTurn(place, others, write))};\n`;

  const signature = openSignatureOf(parameter);
  if (signature) {
    // `F` is `(...args: [F0, F1]) => FResult`.
    const name = place.file.fresh(typeParameterName(parameter));
    const result = place.file.fresh(`${typeParameterName(parameter)}Result`);
    const taken = namesOfElements(place, parameter, length);
    const keywords =
      signature.type === "TSFunctionType" ? "" : signature.abstract ? "abstract new " : "new ";
    const alias = `type ${name} = ${keywords}(...args: [${taken.join(", ")}]) => ${result};\n`;
    const types = new Map(place.types).set(bindingOf(parameter) as Binding, name);
    const declaration = ts`${result} extends ${writeType(place, resultOf(signature) as t.TSType)}`;
    return ts`${generic([...taken, declaration], [alias, declareInTurn({ ...place, types }, others, write)])};\n`;
  }

  const bound = parameter.constraint ? writeType(place, parameter.constraint) : "unknown";
  const [sized, name] = [place.file.fresh("Sized"), place.file.fresh(typeParameterName(parameter))];
  const elements = namesOfElements(place, parameter, length).map((type, i) => ({
    declarations: [`${type} extends ${sized}[${i}]`],
    type,
  }));
  const types = new Map(place.types).set(bindingOf(parameter) as Binding, name);
  const alias = ts`type ${name} = _TypleInstance<${bound}, ${sized}, ${tupleOf(elements)}>;\n`;
  const inner = [alias, declareInTurn({ ...place, types }, others, write)];
  const declarations = elements.flatMap((element) => element.declarations);
  return ts`type ${sized} = _TypleSizedBound<${bound}, ${slots(length)}>;\n${generic(declarations, inner)};\n`;
}

function generic(declarations: Code[], statements: Code): Code {
  return ts`(${declarations.length > 0 ? ts`<${joined(declarations)},>` : ""}() => {\n${statements}})`;
}

function declarationOf(place: Place, parameter: t.TSTypeParameter): Code {
  const { constraint } = parameter;
  return [
    typeParameterName(parameter),
    constraint ? [" extends ", writeType(place, constraint)] : "",
  ];
}

function tupleOf(elements: Element[]): Code {
  return ts`[${joined(elements.map(({ type }) => type))}]`;
}

function namesOfElements(place: Place, parameter: t.TSTypeParameter, length: number): string[] {
  let stem = typeParameterName(parameter);
  while (new RegExp(`\\b${stem.replaceAll("$", "\\$")}\\d+\\b`).test(place.file.text)) stem += "_";
  const names = Array.from({ length }, (_, i) => `${stem}${i}`);
  for (const name of names) place.file.elements.add(name);
  return names;
}

/**
 * An element is a type parameter. But no conditional type can take the `V` of `Parser<V>` out of one,
 * so for an assertion the elements of a `Tuple<Parser<unknown>>` are `Parser<T0>`, `Parser<T1>`.
 */
function plainElements(
  place: Place,
  parameter: t.TSTypeParameter,
  bound: t.TSType,
  length: number,
): Element[] {
  const holes = place.asserts ? holesIn(bound) : [];
  return namesOfElements(place, parameter, length).map((name, index) => {
    if (bound.type === "TSUnknownKeyword") return { declarations: [name], type: name };
    if (holes.length === 0)
      return { declarations: [ts`${name} extends ${writeType(place, bound)}`], type: name };
    // With suffixes they are no `elements`: a `Sink<unknown>` still takes any value.
    const names = holes.map((_, i) => place.file.fresh(i === 0 ? name : `${name}_${i}`));
    const types = new Map([...place.types, ...holes.map((hole, i) => [hole, names[i]] as const)]);
    const type = ts`(${writeType({ ...place, types }, bound)}) & _TypleElement<${index}>`;
    return { declarations: names, type };
  });
}

/** Each `unknown` that is a type argument, or the type of an element, a property or a result. */
function holesIn(type: t.TSType): t.TSType[] {
  return partsOf(withoutReadonly(type)).flatMap((part) =>
    !part ? [] : part.type === "TSUnknownKeyword" ? [part] : holesIn(part),
  );
}

function partsOf(node: t.TSType): (t.TSType | undefined)[] {
  switch (node.type) {
    case "TSTypeReference":
      return typeArgumentsOf(node);
    case "TSFunctionType":
      return [resultOf(node)];
    case "TSArrayType":
      return [node.elementType];
    case "TSTypeLiteral":
      return node.members.map((member) =>
        member.type === "TSMethodSignature" ? resultOf(member) : annotationOf(member),
      );
    default:
      return [];
  }
}

/** A parameter comes after those that its bound mentions. */
function inOrderOfUse(parameters: t.TSTypeParameter[]): t.TSTypeParameter[] {
  const ordered = new Set<t.TSTypeParameter>();
  const seen = new Set<t.TSTypeParameter>();
  const visit = (parameter: t.TSTypeParameter): void => {
    if (seen.has(parameter)) return;
    seen.add(parameter);
    const { constraint } = parameter;
    parameters.filter((other) => constraint && mentions(constraint, other)).forEach(visit);
    ordered.add(parameter);
  };
  parameters.forEach(visit);
  return [...ordered];
}
