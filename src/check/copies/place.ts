import type * as t from "@babel/types";
import type { Primitive } from "../../engine/known/value";
import { bindingOf, type Binding } from "../../engine/syntax/binding";
import { isMember, literalKey, unwrap } from "../../engine/syntax/walk";
import type { Guess } from "../source/measures";
import type { Sources } from "../source/sources";
import type { Frame } from "../source/trace";
import type { Tree } from "../source/tree";
import { marked, ts, type Code } from "./code";
import { newCopy, probe, type Copy } from "./marks";

/** What all the copies of one file share. */
export interface File {
  text: string;
  tree: Tree;
  sources: Sources;
  /** The names that the copies need of each other module, by its real path. */
  borrowed: Map<string, Set<string>>;
  copies: Copy[];
  /** The names that show a type to be that of one element. */
  elements: Set<string>;
  /** A name that occurs nowhere else, and that `withoutSuffixes` makes `stem` of again. */
  fresh(stem: string): string;
}

/** All that holds at one point of a copy. */
export interface Place {
  file: File;
  copy: Copy;
  /** Absent from code that the engine did not expand here, which is written as it is. */
  frame?: Frame;
  /** The variables that the copy declares. They get new names, so that nothing captures another. */
  locals: ReadonlySet<Binding>;
  /** The parameters whose annotations are left out. */
  retyped: ReadonlySet<Binding>;
  /** What is written for a variable, `this` or a property path, by its `pathKey`. */
  standIns: ReadonlyMap<string, StandIn>;
  /** What is written for a type parameter, the type `this`, or one `unknown`. */
  types: ReadonlyMap<Binding | "this" | t.TSType, Code>;
  /** The length of each type parameter that has one, and the guesses that gave it. */
  sizes: ReadonlyMap<t.TSTypeParameter, number>;
  guesses: ReadonlyMap<t.Node, Guess>;
  /** There is an assertion somewhere in the unit. */
  asserts: boolean;
  /** A tuple here has a length, but no type for each element, so an assertion may be right and still fail. */
  isApproximate?: boolean;
  /** This is somewhere under an assertion that is being proved. */
  proving: boolean;
}

export interface StandIn {
  code: Code;
  /** It is a tuple that `typle` names, with the type for this length. */
  isSized?: boolean;
  /** That type is still generic, so the compiler may not see the length in it. */
  isBounded?: boolean;
  /** The tuple itself, where its type may have elements that some lengths lack. */
  original?: Code;
}

const SUFFIX = "$typle";

export function suffixed(stem: string, id: string | number): string {
  return `${stem}${SUFFIX}${id}`;
}

export function withoutSuffixes(message: string): string {
  return message.replace(/\$typle_?\d+/g, "");
}

export function nameIn({ locals }: Place, binding: Binding): string {
  return locals.has(binding) ? suffixed(binding.name, binding.key) : binding.name;
}

export function withStandIns(place: Place, added: [key: string, StandIn][]): Place {
  return added.length > 0 ? { ...place, standIns: new Map([...place.standIns, ...added]) } : place;
}

/** Whether this is in one of the engine's copies, and not just in the function around them. */
export function isUnrolled({ frame }: Place): boolean {
  return frame?.parent !== undefined;
}

export function knownOf({ frame }: Place, node: t.Node): { value: Primitive } | undefined {
  return frame?.facts.get(node)?.known ?? frame?.facts.get(unwrap(node))?.known;
}

export function lengthOf({ frame }: Place, node: t.Node): number | undefined {
  return frame?.facts.get(node)?.length ?? frame?.facts.get(unwrap(node))?.length;
}

/** The length of `node`, where no write can have added to it. */
export function certainLength(place: Place, node: t.Node): number | undefined {
  return place.frame?.facts.get(node)?.mayGrow ? undefined : lengthOf(place, node);
}

/** The key of `a.x`, or of `a[key]` where that is static. */
export function keyOf(place: Place, member: t.Node): string | undefined {
  if (!isMember(member)) return undefined;
  if (member.property.type === "PrivateName") return `#${member.property.id.name}`;
  const known = member.computed ? knownOf(place, member.property) : undefined;
  return known ? String(known.value) : literalKey(member);
}

/** The same for two variables or property paths exactly where they name the same place. */
export function pathKey(place: Place, expression: t.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === "ThisExpression") return "this";
  if (!isMember(node)) return bindingOf(node)?.key;
  const key = keyOf(place, node);
  const object = key === undefined ? key : pathKey(place, node.object);
  return object && `${object}\0${key}`;
}

export function standInFor(place: Place, node: t.Node): StandIn | undefined {
  return place.standIns.size > 0 ? place.standIns.get(pathKey(place, node) ?? "") : undefined;
}

/**
 * A new copy. `write` gets a statement to put in it, whose error shows that the compiler read it, and
 * had not given up on the types of variables by then.
 */
export function witnessed(outer: Place, write: (place: Place, witness: Code) => Code): Code {
  const witness = probe();
  const copy = newCopy(outer.copy, { witness });
  outer.file.copies.push(copy);
  return marked(
    copy,
    write({ ...outer, copy }, ts`_typleWitness(${marked(witness, "_typleNumber")});\n`),
  );
}
