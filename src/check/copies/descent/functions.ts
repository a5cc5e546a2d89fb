import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../../engine/syntax/binding";
import { boundIdentifiers } from "../../../engine/syntax/declarations";
import { typeParametersOf, typeParameterName } from "../../../engine/syntax/typescript";
import { annotationOf } from "../../../length-types/type-syntax";
import { at, joined, marked, ts, type Code } from "../code";
import { instantiate } from "../macros/instances";
import { sizingsOf, type Sizing } from "../macros/sizings";
import { nameIn, withStandIns, witnessed, type Place } from "../place";
import { expecting } from "../proofs/expectations";
import { writeType } from "./types";
import { withOwnThis, write, writeChildren, writeStatements, type Writer } from "./write";

/** A function inside a copy. */
export function writeFunction(place: Place, fn: t.Function): Code {
  return writeFunctionWith(place, fn, write);
}

/**
 * The function stays in place, with its macros written out. But if its own type parameters need
 * lengths, it stays as it is, and has its copies inside.
 */
export function writeFunctionWith(outer: Place, fn: t.Function, writeParameter: Writer): Code {
  const own = fn.type === "ArrowFunctionExpression" ? outer : withOwnThis(outer);
  const place = own.frame?.reaches(fn.body) ? own : { ...own, frame: undefined };
  const sizings = place.frame ? sizingsOf(place, fn, parametersOf(place, fn)) : [place];
  const isGeneric = sizings.some(({ sizes }) => sizes.size > place.sizes.size);
  const writeBody = (): Code => {
    if (!isGeneric)
      return fn.returnType
        ? expecting(place, fn.body, write(place, fn.body))
        : write(place, fn.body);
    const copies = writeCopies(place, fn, sizings, false);
    const plain = { ...place, frame: undefined };
    if (fn.body.type !== "BlockStatement") return ts`(${copies}, ${write(plain, fn.body)})`;
    return ts`{\n${copies};\n${writeStatements(plain, fn.body.body)}}`;
  };
  return writeChildren(place, fn, (_, child) => {
    if (child === fn.body)
      return fn.body.type === "BlockStatement" ? writeBody() : ts`(${writeBody()})`;
    return (fn.params as t.Node[]).includes(child)
      ? writeParameter(place, child)
      : write(place, child);
  });
}

/**
 * The copies of `fn`, as an expression to stand first in its body. There every name means what it did,
 * a recursive call reaches the original, and a parameter without a type can take the original's.
 */
export function writeOutermost(place: Place, fn: t.Function): Code {
  return writeCopies(place, fn, sizingsOf(place, fn, parametersOf(place, fn)), true);
}

/** A method answers for the type parameters of its class, if that has a name to write them after. */
function parametersOf({ file }: Place, fn: t.Function): t.TSTypeParameter[] {
  return [...classParametersOf(file.tree.classOf(fn)), ...typeParametersOf(fn)];
}

function classParametersOf(owner: t.Class | undefined): t.TSTypeParameter[] {
  return owner?.id ? typeParametersOf(owner) : [];
}

export function writeCopies(
  outer: Place,
  fn: t.Function,
  sizings: Sizing[],
  isOutermost: boolean,
): Code {
  const isNew = (parameter: t.TSTypeParameter): boolean =>
    !outer.sizes.has(parameter) && sizings.some(({ sizes }) => sizes.has(parameter));
  const ofClass = classParametersOf(outer.file.tree.classOf(fn));
  const changed = ofClass.some(isNew) ? ofClass : [];
  const copies = instantiate(outer, [...changed, ...typeParametersOf(fn)], sizings, (instance) =>
    witnessed(instance, (inCopy, witness) => {
      const { place, declaration } = selfOf(inCopy, fn, changed);
      const start = [witness, isOutermost ? takeUntyped(place, fn) : ""];
      return ts`${declaration}(${writeStandalone(place, fn, typedParameters(place, fn), start, !fn.generator)});\n`;
    }),
  );
  return at(fn, marked({ kind: "scaffold" }, ts`void ${copies}`));
}

function typedParameters(place: Place, fn: t.Function): Code[] {
  return fn.params
    .filter((param) => annotationOf(param) && !isThis(param))
    .map((param) => write(place, param.type === "TSParameterProperty" ? param.parameter : param));
}

/** `fn` as a function expression with other parameters, and with `start` above its statements. */
export function writeStandalone(
  place: Place,
  fn: t.Function,
  params: Code[],
  start: Code,
  isArrow: boolean,
): Code {
  const result = fn.returnType && !isPredicate(fn) ? writeType(place, fn.returnType) : "";
  const body =
    fn.body.type === "BlockStatement"
      ? writeStatements(place, fn.body.body)
      : at(fn.body, expecting(place, fn.body, ts`return (${write(place, fn.body)});\n`));
  const signature = ts`(${joined(params)})${result}`;
  const head = isArrow ? ts`${signature} =>` : ts`function${fn.generator ? "*" : ""} ${signature}`;
  return ts`${fn.async ? "async " : ""}${head} {\n${start}${body}}`;
}

/** A parameter without a type has one from its context, which only the original has. */
function takeUntyped(place: Place, fn: t.Function): Code {
  const names = fn.params.filter((param) => !annotationOf(param)).flatMap(boundIdentifiers);
  return names.map((id) => {
    const binding = bindingOf(id);
    if (!binding?.usedAsValue || !place.locals.has(binding)) return "";
    return `${binding.assigned ? "let" : "const"} ${nameIn(place, binding)} = ${id.name};\n`;
  });
}

/** A variable stands in for `this` where the copy gives it another type, or is no arrow function. */
function selfOf(
  outer: Place,
  fn: t.Function,
  changed: t.TSTypeParameter[],
): { place: Place; declaration: Code } {
  const written = fn.params.filter(isThis).map(annotationOf)[0];
  if (!written && changed.length === 0 && !fn.generator) return { place: outer, declaration: "" };
  const name = outer.file.fresh("this");
  const args = changed.map(
    (parameter) => outer.types.get(bindingOf(parameter) as Binding) ?? typeParameterName(parameter),
  );
  const owner = outer.file.tree.classOf(fn)?.id?.name ?? "";
  const instance = changed.length > 0 ? ts`${owner}<${joined(args)}>` : undefined;
  const types = new Map(outer.types).set("this", instance ?? `typeof ${name}`);
  const type = written ? writeType(instance ? { ...outer, types } : outer, written) : instance;
  const value = type ? ts`_typleAs<${marked({ kind: "type" }, type)}>(0)` : "this";
  return {
    place: withStandIns({ ...outer, types }, [["this", { code: name }]]),
    declaration: ts`const ${name} = ${value};\n`,
  };
}

function isThis(param: t.Node): boolean {
  return param.type === "Identifier" && param.name === "this";
}

function isPredicate({ returnType }: t.Function): boolean {
  return (
    returnType?.type === "TSTypeAnnotation" && returnType.typeAnnotation.type === "TSTypePredicate"
  );
}
