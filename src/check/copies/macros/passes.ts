import type * as t from "@babel/types";
import type { MacroCall } from "../../../engine/find/macros";
import { unwrap } from "../../../engine/syntax/walk";
import type { Frame } from "../../source/trace";
import { ts, type Code } from "../code";
import { write } from "../descent/write";
import { knownOf, lengthOf, pathKey, standInFor, type Place } from "../place";

/** One turn of a macro or an unrolled loop. */
export interface Pass {
  frame: Frame;
  index: number;
  /** Absent where the source is a count or a range. */
  element?: Code;
  /** `element` is a path, which a test narrows as it would a variable. */
  isPath?: boolean;
}

export interface Passes {
  passes: Pass[];
  /** The source, where the passes call it by a name that has to be bound around them. */
  held?: { name: string; value: Code };
}

/** The count, range or tuple of a macro with a callback. */
export function sourceOf({ macro, node }: MacroCall): t.Node[] {
  return node.arguments.slice(0, macro === "typleFold" ? -2 : -1);
}

export function isKnownSource(place: Place, source: t.Node[]): boolean {
  return source.every((node) => knownOf(place, node) ?? lengthOf(place, node) !== undefined);
}

/**
 * The passes that `site` made over `source`, unless it was left as a loop. `mayHold` allows a source
 * to be written once and named, which is quicker to check than once in each pass.
 */
export function passesOf(
  place: Place,
  site: t.Node,
  source: t.Node[],
  mayHold: boolean,
): Passes | undefined {
  if (!isKnownSource(place, source)) return undefined;
  const frames = place.frame?.copies.get(site) ?? [];
  const [tuple] = source;
  if (knownOf(place, tuple)) {
    const start = source.length === 2 ? Number(knownOf(place, tuple)?.value) : 0;
    return { passes: frames.map((frame, i) => ({ frame, index: start + i })) };
  }

  const passes = (element: (index: number) => Code, isPath?: boolean): Pass[] =>
    frames.map((frame, index) => ({ frame, index, element: element(index), isPath }));
  const standIn = standInFor(place, tuple);
  if (standIn?.isSized) return { passes: passes((i) => ts`${standIn.code}[${i}]`, true) };
  const items = tuple.type === "ArrayExpression" ? tuple.elements : undefined;
  if (items?.every((item) => item !== null && item.type !== "SpreadElement"))
    return { passes: passes((i) => ts`_typleConst(${write(place, items[i] as t.Node)})`) };
  const value = write(place, tuple);
  const holds = mayHold && !pathKey(place, unwrap(tuple));
  const held = holds ? { name: place.file.fresh("source"), value } : undefined;
  return { held, passes: passes((i) => ts`_typleItem((${held?.name ?? value}), ${i})`) };
}
