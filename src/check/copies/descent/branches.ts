// A static test stays, for what it narrows. The branch that it rules out becomes `never`.
import type * as t from "@babel/types";
import { ts, type Code } from "../code";
import { knownOf, type Place } from "../place";
import { write, type Writer } from "./write";

export function outcomeOf(place: Place, test: t.Node): boolean | undefined {
  const known = asTest(place, test);
  return known && Boolean(known.value);
}

function asTest(place: Place, node: t.Node): ReturnType<typeof knownOf> {
  return place.frame?.facts.get(node)?.isObject ? { value: true } : knownOf(place, node);
}

export function writeConditional(place: Place, node: t.ConditionalExpression, each: Writer): Code {
  const outcome = outcomeOf(place, node.test);
  const consequent = outcome === false ? "_typleNever" : each(place, node.consequent);
  const alternate = outcome === true ? "_typleNever" : each(place, node.alternate);
  return ts`(${write(place, node.test)}) ? (${consequent}) : (${alternate})`;
}

export function writeLogical(place: Place, node: t.LogicalExpression): Code | undefined {
  const known = asTest(place, node.left);
  if (!known) return undefined;
  const { operator } = node;
  const left = write(place, node.left);
  const goesOn = operator === "??" ? known.value == null : !known.value === (operator === "||");
  if (!goesOn) return ts`(${left}) ${operator} _typleNever`;
  const right = write(place, node.right);
  if (operator === "??") return ts`(${right})`;
  return ts`(${operator === "||" ? "!" : ""}(${left}) ? (${right}) : _typleNever)`;
}

export function writeIf(place: Place, node: t.IfStatement): Code | undefined {
  const outcome = outcomeOf(place, node.test);
  if (outcome === undefined) return undefined;
  const branch = (statement: t.Node | null | undefined, isTaken: boolean): Code =>
    isTaken ? ts`{ ${statement ? write(place, statement) : ""} }` : "{ throw 0 }";
  return ts`if (${write(place, node.test)}) ${branch(node.consequent, outcome)} else ${branch(node.alternate, !outcome)}`;
}

/** Statements of which one runs. Were they written in a row, the compiler would recurse through them all. */
export function oneOf(alternatives: Code[]): Code {
  const cases = alternatives.map((code, i) => ts`case ${i}: {\n${code}\nbreak;\n}\n`);
  return ts`switch (+_typleNumber) {\n${cases}default: ${alternatives.length > 0 ? "throw 0" : ""};\n}\n`;
}
