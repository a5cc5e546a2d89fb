import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../../engine/syntax/binding";
import { boundIdentifiers, valueParameters } from "../../../engine/syntax/declarations";
import { typeParametersOf } from "../../../engine/syntax/typescript";
import { contains, isFunction, unwrap } from "../../../engine/syntax/walk";
import { annotationOf } from "../../../length-types/type-syntax";
import { at, joined, marked, ts, type Code } from "../code";
import { writeFunctionWith } from "../descent/functions";
import { mayBeAny, retyping, withoutAnnotation } from "../descent/parameters";
import { write } from "../descent/write";
import { withStandIns, type Place, type StandIn } from "../place";
import { PASSING } from "../proofs/expectations";
import { writeInlined } from "./inline";
import type { Pass } from "./passes";

/** The compiler recurses through the branches of one expression, and a function ends that. */
const MOST_FLAT_BRANCHES = 32;

/** How the result of a call is inferred: `_typleExact` makes a tuple of an array literal. */
export type Caller = "_typleCall" | "_typleExact";

/** One call of a macro's callback. `leading` is the accumulator of a fold. */
export function writePass(
  place: Place,
  callback: t.Node,
  pass: Pass,
  caller: Caller,
  leading: Code[] = [],
): Code {
  const args = [...leading, ...(pass.element ? [pass.element] : []), String(pass.index)];
  const calling = (callee: Code): Code =>
    at(callback, marked(PASSING, ts`${caller}${args.length}(${joined(args)}, ${callee})`));
  const ordinary = (): Code => calling(ts`(${write(place, callback)})`);
  if (pass.frame.callee) {
    const call = place.file.tree.parentOf(callback) as t.CallExpression;
    return writeInlined(place, call, pass.frame, () => args.map((code) => ({ code })), ordinary);
  }
  const fn = unwrap(callback);
  if (!isFunction(fn) || !pass.frame.reaches(fn.body)) return ordinary();
  return calling(writeCopied(inPass(place, fn, pass, args.length - 1), fn));
}

/**
 * The body of a callback that can stand by itself in `pass`, its parameters replaced. That is
 * quicker to check than a call, and an error points into it.
 */
export function flattened(
  place: Place,
  callback: t.Node,
  pass: Pass,
): { place: Place; body: t.Node } | undefined {
  const fn = unwrap(callback);
  if (fn.type !== "ArrowFunctionExpression" || fn.body.type === "BlockStatement") return undefined;
  if (fn.async || fn.returnType || fn.typeParameters) return undefined;
  if (Math.abs(pass.index) > MOST_FLAT_BRANCHES && contains(fn.body, branches)) return undefined;
  const position = pass.element ? 1 : 0;
  const isReplaceable = (param: t.Node, i: number): boolean => {
    const binding = bindingOf(param);
    if (!binding?.stable || binding.usedAsType || binding.namesTag || i > position) return false;
    if (mayBeAny(place, annotationOf(param))) return false;
    return i === position || !binding.usedAsValue || (pass.isPath === true && !binding.captured);
  };
  if (!fn.params.every(isReplaceable)) return undefined;
  const element = pass.element && fn.params[0] && bindingOf(fn.params[0]);
  const standIns: [string, StandIn][] = element
    ? [[element.key, { code: pass.element as Code }]]
    : [];
  return { place: withStandIns(inPass(place, fn, pass, position), standIns), body: fn.body };
}

function branches({ type }: t.Node): boolean {
  return /^(Conditional|Logical|Optional)/.test(type);
}

/** In a pass the index, which is the parameter at `position`, is its literal. */
function inPass(place: Place, fn: t.Function, { frame, index }: Pass, position: number): Place {
  const binding = valueParameters(fn)[position] && bindingOf(valueParameters(fn)[position]);
  const literal = { code: `(${index})` };
  return withStandIns({ ...place, frame }, binding?.stable ? [[binding.key, literal]] : []);
}

/** The parameters lose their annotations, and so have the types of this one call. Probes follow. */
function writeCopied(outer: Place, fn: t.Function): Code {
  if (typeParametersOf(fn).length > 0) return write(outer, fn);
  const params = valueParameters(fn);
  const loose = params.filter((param) => mayBeAny(outer, annotationOf(param)));
  const retyped = loose.flatMap(boundIdentifiers).map((id) => bindingOf(id) as Binding);
  const place = { ...outer, retyped: new Set([...outer.retyped, ...retyped]) };
  const copy = writeFunctionWith(place, fn, (inner, param) =>
    (params as t.Node[]).includes(param) ? withoutAnnotation(inner, param) : write(inner, param),
  );
  return joined([copy, ...loose.map((param) => retyping(place, annotationOf(param) as t.TSType))]);
}
