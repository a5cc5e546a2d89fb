import type * as t from "@babel/types";
import { asCallOf } from "../../../engine/find/macros";
import type { Measure } from "../../../length-types/type-parameters";
import { excludedByGuards } from "../../source/guards";
import {
  guessesFor,
  plainElementOf,
  tuplesOf,
  writtenType,
  type Guess,
} from "../../source/measures";
import type { Frame } from "../../source/trace";
import { at, marked, ts, type Code } from "../code";
import { oneOf } from "../descent/branches";
import { unrolled, write, writeStatements } from "../descent/write";
import { newCopy, probe, type Dispatch } from "../marks";
import { pathKey, withStandIns, type Place, type StandIn } from "../place";
import { isElement } from "../proofs/expectations";
import { slots } from "./instances";

/**
 * `typle(t); rest` becomes a branch for each length, in which a variable with the type of `t` at that
 * length stands in for it. Where type parameters give `t` its length, they leave only one branch.
 */
export function writeDispatch(
  place: Place,
  statement: t.Statement,
  rest: t.Statement[],
): Code | undefined {
  const call =
    statement.type === "ExpressionStatement" && asCallOf("typle", statement.expression)?.node;
  const lengths = call && place.frame?.lengths.get(call);
  if (!call || !lengths) return undefined;
  place.copy.sites.add(call);
  const guess = place.guesses.get(call) ?? guessesFor(place.file.tree, call)[0];
  const frames = place.frame?.copies.get(call) ?? [];
  // The engine leaves the hooks of a component above its copies.
  const shared = rest.filter((node) => place.frame?.facts.has(node));
  const own = rest.slice(shared.length);
  const branches = lengths.flatMap((length, i) => {
    if (!fits(place, guess, length) || excludedByGuards(place.file.tree, call, length)) return [];
    return [writeLength(place, call, guess, length, frames[i], own)];
  });
  const lengthsCode = branches.length > 0 ? oneOf(branches) : "throw 0;\n";
  return at(statement, [writeStatements(place, shared), lengthsCode]);
}

function fits({ sizes }: Place, guess: Guess, length: number): boolean {
  return guess
    .flat()
    .every(
      ({ parameter, others }) => (sizes.get(parameter) ?? length - others) + others === length,
    );
}

function writeLength(
  outer: Place,
  call: t.CallExpression,
  guess: Guess,
  length: number,
  frame: Frame,
  rest: t.Statement[],
): Code {
  const tuples = tuplesOf(call).map((node) => ({ node, probe: probe() }));
  const copy = newCopy(outer.copy, { dispatch: { call, length, tuples } });
  outer.file.copies.push(copy);
  const sized = tuples.map((tuple, i) => sizeTuple(outer, tuple, guess[i], length));
  const place = withStandIns(
    {
      ...outer,
      copy,
      frame,
      isApproximate:
        outer.isApproximate || tuples.some(({ node }) => isGenericElement(outer, node)),
    },
    tuples.map(({ node }, i) => [pathKey(outer, node) ?? "", sized[i].standIn]),
  );
  return marked(copy, [
    sized.map(({ declaration }) => declaration),
    unrolled(writeStatements(place, rest)),
  ]);
}

/** A row of a `T extends Tuple<number[]>` is a `T0`, of which only the bound can be given a length. */
function isGenericElement(place: Place, tuple: t.Node): boolean {
  return place.sizes.size > 0 && isElement(place, tuple);
}

function sizeTuple(
  place: Place,
  { node, probe: question }: Dispatch["tuples"][number],
  guess: Measure[],
  length: number,
): { declaration: Code; standIn: StandIn } {
  const name = place.file.fresh(node.type === "Identifier" ? node.name : "tuple");
  const original = write(place, node);
  const args = ts`${original}, ${marked(question, String(length))}`;
  // A guess is right only if the type parameters alone have given the tuple its length.
  const bounds = guess.flatMap(({ parameter }) =>
    place.sizes.has(parameter) ? [parameter.constraint] : [],
  );
  const sizing = isGenericElement(place, node) ? "_typleSizedElement" : "_typleSized";
  const value =
    bounds.length > 0
      ? ts`_typleMeasured(${args})`
      : ts`${sizing}(${args}, 0 as never as ${slots(length)})`;
  const types = bounds.length > 0 ? bounds : [writtenType(place.file.tree, node)];
  if (types.every((type) => type && plainElementOf(type)))
    return { declaration: ts`const ${name} = ${value};\n`, standIn: { code: name, isSized: true } };
  // Only a variable that is declared as a union is narrowed by a test of its tag.
  const sized = place.file.fresh("sized");
  return {
    declaration: ts`const ${sized} = ${value}, ${name}: typeof ${sized} | ${slots(length + 1)} = ${sized};\n`,
    standIn: { code: name, isSized: true, original },
  };
}
