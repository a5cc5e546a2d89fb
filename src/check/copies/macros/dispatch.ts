import type * as t from "@babel/types";
import { asCallOf } from "../../../engine/find/macros";
import { typeParameterName } from "../../../engine/syntax/typescript";
import type { Measure } from "../../../length-types/type-parameters";
import { nameOfType } from "../../../length-types/type-syntax";
import { excludedByGuards } from "../../source/guards";
import {
  guessesFor,
  mayBeDeferred,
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
  const hasFallback = tuplesOf(call).some((node, i) => needsFallback(place, node, guess[i]));
  const branches = lengths.flatMap((length, i) => {
    if (!fits(place, guess, length) || excludedByGuards(place.file.tree, call, length)) return [];
    const kinds = hasFallback ? [false, true] : [false];
    return kinds.map((isFallback) =>
      writeLength(place, { call, length, isFallback }, guess, frames[i], own),
    );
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
  { call, length, isFallback }: Omit<Dispatch, "tuples"> & { call: t.CallExpression },
  guess: Guess,
  frame: Frame,
  rest: t.Statement[],
): Code {
  const tuples = tuplesOf(call).map((node, i) => {
    const isInDoubt = isMeasured(outer, guess[i]) && !isParameter(outer, node, guess[i]);
    return { node, probe: probe(), typed: isInDoubt ? probe() : undefined };
  });
  const copy = newCopy(outer.copy, { dispatch: { call, length, isFallback, tuples } });
  outer.file.copies.push(copy);
  const byBound = tuples.map(
    ({ node }, i) =>
      isGenericElement(outer, node) || (isFallback && needsFallback(outer, node, guess[i])),
  );
  const sized = tuples.map((tuple, i) => sizeTuple(outer, tuple, guess[i], length, byBound[i]));
  const place = withStandIns(
    {
      ...outer,
      copy,
      frame,
      isApproximate: outer.isApproximate || byBound.includes(true),
    },
    tuples.map(({ node }, i) => [pathKey(outer, node) ?? "", sized[i].standIn]),
  );
  return marked(copy, [
    sized.map(({ declaration }) => declaration),
    tuples.map(({ typed }, i) =>
      typed ? ts`_typleWitness(${marked(typed, [sized[i].standIn.code, ".length"])});\n` : "",
    ),
    unrolled(writeStatements(place, rest)),
  ]);
}

/** A row of a `T extends Tuple<number[]>` is a `T0`, of which only the bound can be given a length. */
function isGenericElement(place: Place, tuple: t.Node): boolean {
  return place.sizes.size > 0 && isElement(place, tuple);
}

function isMeasured({ sizes }: Place, guess: Measure[]): boolean {
  return guess.some(({ parameter }) => sizes.has(parameter));
}

/** Whether the type of `tuple` is written as the type parameter that measures it. */
function isParameter({ file }: Place, tuple: t.Node, [{ parameter }]: Measure[]): boolean {
  const type = writtenType(file.tree, tuple);
  return type !== undefined && nameOfType(type) === typeParameterName(parameter);
}

function needsFallback(place: Place, tuple: t.Node, guess: Measure[]): boolean {
  return (
    !isMeasured(place, guess) &&
    !isGenericElement(place, tuple) &&
    mayBeDeferred(place.file.tree, tuple)
  );
}

/** `byBound` keeps the type as it is, and adds the length and the elements of its bound. */
function sizeTuple(
  place: Place,
  { node, probe: question }: Dispatch["tuples"][number],
  guess: Measure[],
  length: number,
  byBound: boolean,
): { declaration: Code; standIn: StandIn } {
  const name = place.file.fresh(node.type === "Identifier" ? node.name : "tuple");
  const original = write(place, node);
  const args = ts`${original}, ${marked(question, String(length))}`;
  // A guess is right only if the type parameters alone have given the tuple its length.
  const bounds = guess.flatMap(({ parameter }) =>
    place.sizes.has(parameter) ? [parameter.constraint] : [],
  );
  const withSlots = ts`${args}, 0 as never as ${slots(length)}`;
  if (byBound && bounds.length === 0) {
    const lengths = ts`_typleLengthsOf(${original}, []), _typleIsLonger<${slots(length)}>(${original})`;
    return {
      declaration: ts`const ${name} = _typleBounded(${withSlots}, ${lengths}, _typleElementsOf(${original}));\n`,
      standIn: { code: name, isSized: true, isBounded: true, original },
    };
  }
  const value = bounds.length > 0 ? ts`_typleMeasured(${args})` : ts`_typleSized(${withSlots})`;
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
