// typleFor, typleFlatMap and typleFold, with one call of the callback for each pass.
import type * as t from "@babel/types";
import type { MacroCall } from "../../../engine/find/macros";
import { valueParameters } from "../../../engine/syntax/declarations";
import { typeArgumentsOf } from "../../../engine/syntax/typescript";
import { isFunction, unwrap } from "../../../engine/syntax/walk";
import { annotationOf } from "../../../length-types/type-syntax";
import { at, joined, marked, ts, type Code } from "../code";
import { mayBeAny } from "../descent/parameters";
import { writeType } from "../descent/types";
import { unrolled, write } from "../descent/write";
import { type Place } from "../place";
import { writeExact, writeSpread } from "../proofs/exact";
import { PASSING } from "../proofs/expectations";
import { flattened, writePass } from "./callbacks";
import { passesOf, sourceOf, type Pass } from "./passes";

/** Nothing where the macro was left as a loop. An `exact` result is for an assertion to prove. */
export function writeMacro(place: Place, call: MacroCall, exact: boolean): Code | undefined {
  const found = passesOf(place, call.node, sourceOf(call), true);
  if (!found) return undefined;
  place.copy.sites.add(call.node);
  const { passes, held } = found;
  const result =
    call.macro === "typleFold"
      ? writeFold(place, call, passes, exact)
      : writeArray(place, call, passes);
  const whole = held ? ts`_typleCall1((${held.value}), (${held.name}) => ${result})` : result;
  return unrolled(marked(PASSING, whole));
}

/** The exact items of the array that `call` makes, to stand in an array literal. */
export function writeMacroItems(place: Place, { macro, node }: MacroCall): Code[] | undefined {
  if (macro !== "typleFor" && macro !== "typleFlatMap") return undefined;
  const found = passesOf(place, node, sourceOf({ macro, node }), false);
  if (found) place.copy.sites.add(node);
  const callback = callbackOf(node);
  return found?.passes
    .flatMap((pass): Code[] => {
      const flat = flattened(place, callback, pass);
      if (macro === "typleFor")
        return [
          flat
            ? ts`(${writeExact(flat.place, flat.body)})`
            : writePass(place, callback, pass, "_typleCall"),
        ];
      if (flat) return writeSpread(flat.place, flat.body);
      return [at(callback, ["...", writePass(place, callback, pass, "_typleExact")])];
    })
    .map(unrolled);
}

function callbackOf(call: t.CallExpression): t.Node {
  return call.arguments[call.arguments.length - 1];
}

function writeArray(place: Place, { macro, node }: MacroCall, passes: Pass[]): Code {
  const callback = callbackOf(node);
  const given = typeArgumentsOf(node).at(-1);
  const type = given && ts`(${writeType(place, given)})${macro === "typleFlatMap" ? "[]" : ""}`;
  const results = passes.map((pass) => {
    const flat = flattened(place, callback, pass);
    const result = flat
      ? ts`(${write(flat.place, flat.body)})`
      : writePass(place, callback, pass, "_typleCall");
    return type ? ts`_typleAs<${type}>(${result})` : result;
  });
  return ts`${macro === "typleFor" ? "_typleTuple" : "_typleJoin"}(${joined(results)})`;
}

/**
 * The accumulator has one type, as it has for plain tsc. But under an assertion, or where it is
 * written as `any`, each step has the type that the one before it gave.
 */
function writeFold(place: Place, { node }: MacroCall, passes: Pass[], exact: boolean): Code {
  const callback = callbackOf(node);
  const init = node.arguments[node.arguments.length - 2];
  const fn = unwrap(callback);
  const first = isFunction(fn) ? valueParameters(fn)[0] : undefined;
  const declared = typeArgumentsOf(node).at(-1) ?? (first && annotationOf(first));
  const type = declared && writeType(place, declared);
  if (!exact && !mayBeAny(place, declared)) {
    const name = place.file.fresh("accumulator");
    const steps = passes.map(
      (pass) => ts`(${name}) => ${writePass(place, callback, pass, "_typleCall", [name])}`,
    );
    return ts`_typleFold${type ? ts`<${type}>` : ""}(${joined([ts`(${write(place, init)})`, ...steps])})`;
  }

  const names = [init, ...passes].map(() => place.file.fresh("accumulator"));
  const typed = (name: string): Code =>
    exact || !type ? name : ts`_typleAs<_TypleDeclared<${type}, typeof ${name}>>(0)`;
  const caller = exact ? "_typleExact" : "_typleCall";
  const start = exact
    ? ts`_typleAsTuple((${writeExact(place, init)}))`
    : ts`(${write(place, init)})`;
  const steps = passes.map(
    (pass, i) =>
      ts`const ${names[i + 1]} = ${writePass(place, callback, pass, caller, [typed(names[i])])};\n`,
  );
  // The array has the compiler work out the steps in order, and not by recursion from the last.
  return ts`_typleCall1(${start}, (${names[0]}) => {\n${steps}return [${names.join(", ")}], ${typed(names[passes.length])}; })`;
}
