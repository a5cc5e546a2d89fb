// One call of an inline function, with the types of its arguments:
//
//     get(v, 3)   becomes   _typleCall1(_typleTuple(v, 3), (args) => {
//                             const tuple = 0 as never as (typeof args)[0] & readonly number[]; ...
import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../../engine/syntax/binding";
import { boundIdentifiers, valueParameters } from "../../../engine/syntax/declarations";
import { fileOf } from "../../../engine/syntax/files";
import { surroundingsOf } from "../../../engine/syntax/surroundings";
import { typeParametersOf } from "../../../engine/syntax/typescript";
import {
  contains,
  isFunction,
  isFunctionLiteral,
  isMember,
  unwrap,
} from "../../../engine/syntax/walk";
import { annotationOf, isAssertion, isPrimitiveType } from "../../../length-types/type-syntax";
import type { Frame } from "../../source/trace";
import { at, joined, marked, ts, type Code } from "../code";
import { writeCopies, writeStandalone } from "../descent/functions";
import { localsOf } from "../descent/parameters";
import { writeType } from "../descent/types";
import { unrolled, withOwnThis, write } from "../descent/write";
import { newCopy } from "../marks";
import { certainLength, knownOf, type Place } from "../place";
import { PASSING, writeCall } from "../proofs/expectations";
import { bindParameter, bindTypeParameters, isLoose, type Argument } from "./arguments";
import { sizingsOf } from "./sizings";

/** Nothing where `node` is an ordinary call. */
export function writeInlineCall(place: Place, node: t.CallExpression): Code | undefined {
  const frame = place.frame?.copies.get(node)?.[0];
  // A function that is still in its own file, JavaScript or installed, has no types to copy.
  if (!frame?.callee || fileOf(frame.callee)) return undefined;
  place.copy.sites.add(node);
  const spreads = node.arguments.some(({ type }) => type === "SpreadElement");
  const args = (): Argument[] =>
    node.arguments.map((argument) => ({
      code: write(place, argument),
      isLiteral: !spreads && isLiteral(argument),
      isSpread: argument.type === "SpreadElement",
      length: certainLength(place, argument),
    }));
  // The callee may have copies of its own: `adder(2)(a, b)`.
  const callee = node.callee.type === "Identifier" ? "" : ts`void (${write(place, node.callee)}), `;
  return ts`(${callee}${writeInlined(place, node, frame, args, () => writeCall(place, node))})`;
}

function isLiteral(node: t.Node): boolean {
  return /^(Array|Object)Expression$/.test(node.type) || isFunctionLiteral(unwrap(node));
}

/** `ordinary` writes the call as it is, for where no one copy takes its place. */
export function writeInlined(
  caller: Place,
  call: t.CallExpression,
  frame: Frame,
  args: () => Argument[],
  ordinary: () => Code,
): Code {
  const callee = frame.callee as t.Function;
  if (fileOf(callee) || isSameInEachCopy(frame, callee)) return ordinary();
  const place = enter(
    callee.type === "ArrowFunctionExpression" ? caller : withOwnThis(caller),
    call,
    frame,
    callee,
  );
  // Where even this call does not know the length of a generic tuple, each length gets its own types.
  const dispatches = [...frame.lengths.values()].some((lengths) => lengths.length > 1);
  const sizings = dispatches ? sizingsOf(place, callee, typeParametersOf(callee)) : [];
  if (sizings.some(({ sizes }) => sizes.size > place.sizes.size)) {
    const copies = marked(place.copy, unrolled(writeCopies(place, callee, sizings, false)));
    return ts`(${copies}, ${ordinary()})`;
  }

  const inline = { node: call, callee, args: args(), tuple: place.file.fresh("args") };
  const passed = inline.args.map(({ code, isLiteral, isSpread }) =>
    isLiteral ? "0" : isSpread ? code : ts`(${code})`,
  );
  const typed = bindTypeParameters(caller, place, inline);
  const parameters = valueParameters(callee).map((_, i) => bindParameter(typed.place, inline, i));
  const start = [redeclareCaptured(place, callee), parameters.map(({ inside }) => inside)];
  const isArrow = callee.type === "ArrowFunctionExpression";
  const copy = marked(
    place.copy,
    unrolled(ts`(${writeStandalone(typed.place, callee, [], start, isArrow)})`),
  );
  const body = ts`{\n${typed.declarations}${parameters.map(({ outside }) => outside)}return ${copy}();\n}`;
  const code = ts`_typleCall1(_typleTuple(${joined(passed)}), (${inline.tuple}) => ${body})`;
  return at(call, marked(PASSING, code));
}

/** Whether nothing in a function such as `rotl` could fail for one call, once plain tsc has passed it. */
function isSameInEachCopy(frame: Frame, callee: t.Function): boolean {
  const isPrimitive = (parameter: t.Node): boolean => isPrimitiveType(annotationOf(parameter));
  const asksForProof = (node: t.Node): boolean =>
    isAssertion(node) || (isMember(node) && node.computed);
  return (
    frame.copies.size === 0 && callee.params.every(isPrimitive) && !contains(callee, asksForProof)
  );
}

/** What held of the function's own variables in an outer call of it does not hold in this one. */
function enter(caller: Place, call: t.Node, frame: Frame, callee: t.Function): Place {
  const own = localsOf(callee);
  const keys = new Set([...own].map(({ key }) => key));
  const typeParameters = typeParametersOf(callee);
  const loose = valueParameters(callee).filter((each) => isLoose(caller, annotationOf(each)));
  const copy = newCopy(caller.copy, { call, isInstance: typeParameters.length > 0 });
  caller.file.copies.push(copy);
  return {
    ...caller,
    copy,
    frame,
    locals: new Set([...caller.locals, ...own]),
    retyped: new Set([
      ...caller.retyped,
      ...loose.flatMap(boundIdentifiers).map((id) => bindingOf(id) as Binding),
    ]),
    standIns: new Map([...caller.standIns].filter(([path]) => !keys.has(path.split("\0")[0]))),
    sizes: new Map([...caller.sizes].filter(([each]) => !typeParameters.includes(each))),
    guesses: new Map(),
    asserts: true,
  };
}

/**
 * A function that another inline function returned uses the variables of that one, which are not in
 * scope here. Those with an annotation or a static value can be declared again.
 */
function redeclareCaptured(place: Place, callee: t.Function): Code {
  const { tree } = place.file;
  return surroundingsOf([...callee.params, callee.body]).variables.map((binding) => {
    const { declaration, name } = binding;
    if (
      !declaration ||
      place.locals.has(binding) ||
      !tree.ancestorsOf(declaration).some(isFunction)
    )
      return "";
    if (!/^(const|let|parameter|rest)$/.test(binding.kind)) return "";
    const type = annotationOf(declaration);
    if (type) return ts`let ${name} = 0 as never as ${writeType(place, type)};\n`;
    const known = tree
      .usesOf(binding)
      .map((use) => knownOf(place, use))
      .find(Boolean);
    return known ? `const ${name} = ${JSON.stringify(known.value)};\n` : "";
  });
}
