import type * as t from "@babel/types";
import type { Member } from "../../../engine/syntax/walk";
import { at, marked, ts, type Code } from "../code";
import { write, writeChildren } from "../descent/write";
import { probe, type Probe } from "../marks";
import { certainLength, isUnrolled, knownOf, pathKey, standInFor, type Place } from "../place";
import { isGuarded, mayBeAbsent } from "./readiness";

/**
 * `a[i + 1]` becomes `a[2]`. The compiler knows the end of a plain tuple type only, so for a typed
 * array or a branded tuple a proof stands in front: `(_typleIndex(2, length of a), a)[2]`.
 */
export function writeMember(place: Place, node: Member): Code | undefined {
  const key = staticKey(place, node);
  const isIndex = typeof key === "number";
  const isOpen = isIndex && !isKnownInside(place, node);
  const isOptional = isOpen && mayBeAbsent(place, node);
  const guarded = isOptional || (isOpen && isGuarded(place, node));
  if (key === undefined || guarded) noteNonNull(place, node, undefined);
  if (key === undefined) return undefined;
  // An element that is tested keeps its own type, and its literal, by which the test narrows it.
  const keyCode = isOptional
    ? marked({ kind: "optional index" }, String(key))
    : guarded || (isOpen && declarerOf(place, node))
      ? `${key} as number`
      : JSON.stringify(key);
  return writeChildren(place, node, (_, child) => {
    if (child === node.property) return at(child, keyCode);
    return isIndex && !guarded ? at(child, writeTuple(place, node, key)) : write(place, child);
  });
}

/** For a literal index, the tuple whose own type may say that the element is not always there. */
function declarerOf(place: Place, { object, property }: Member): Code | undefined {
  return property.type === "NumericLiteral" ? standInFor(place, object)?.original : undefined;
}

/** `a[i]!` holds by the proof of its index, unless that has a `gap`. With no proof it is trusted. */
function noteNonNull(place: Place, node: Member, gap: Probe | undefined): boolean {
  const parent = place.file.tree.parentOf(node) as t.Node;
  if (parent.type !== "TSNonNullExpression" || !node.computed || !isUnrolled(place)) return false;
  const gaps = gap ? [gap] : [];
  place.copy.casts.push({ kind: "cast", node: parent, mustHold: false, isTrusted: !gap, gaps });
  return true;
}

function staticKey(place: Place, node: Member): number | string | undefined {
  const key = node.computed && isUnrolled(place) ? knownOf(place, node.property)?.value : undefined;
  return typeof key === "string" || Number.isFinite(key) ? (key as number | string) : undefined;
}

function isKnownInside(place: Place, node: Member): boolean {
  const index = staticKey(place, node);
  return (
    Number.isInteger(index) &&
    Number(index) >= 0 &&
    Number(index) < (certainLength(place, node.object) ?? 0)
  );
}

function writeTuple(place: Place, node: Member, index: number): Code {
  const { object } = node;
  const tuple = write(place, object);
  // Its type has the length, and is `never` in a branch that no tuple of that length takes.
  const isSized = standInFor(place, object)?.isSized;
  if (isKnownInside(place, node)) {
    const isGeneric = isSized && place.sizes.size > 0;
    // An element of `T extends number[]` takes any number, as it does for plain tsc.
    return isGeneric && place.file.tree.isAssigned(node) ? ts`_typleWritable(${tuple})` : tuple;
  }
  // A proof would cut an optional chain in two.
  const isChained = object.type.startsWith("Optional");
  const unknownLength = probe();
  const isAsserted = noteNonNull(place, node, isChained ? undefined : unknownLength);
  if (isChained) return tuple;
  const proof = (of: Code): Code => {
    const length =
      (isSized && !standInFor(place, object)?.isBounded
        ? undefined
        : certainLength(place, object)) ?? ts`_typleLengthOf(${of})`;
    const zero = at(node.property, marked({ kind: "index proof" }, "0"));
    const question = isAsserted ? [", ", marked(unknownLength, "0")] : "";
    const declarer = !isAsserted && declarerOf(place, node);
    const position = declarer ? ts`_typleUnlessOptional(${declarer}, ${index})` : index;
    return ts`_typleIndex(${position}, ${length}, ${zero}${question})`;
  };
  // A path stays a path, which a test can narrow.
  if (pathKey(place, object)) return ts`(${proof(tuple)}, ${tuple})`;
  return ts`_typleCall1((${tuple}), (_typleValue) => (${proof("_typleValue")}, _typleValue))`;
}
