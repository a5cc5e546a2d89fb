// How often some code runs, as far as its syntax tells.
import type * as t from "@babel/types";
import { walk } from "../../syntax/walk";
import { sitesOf, type Place } from "../place";
import { sourcesAt } from "./roles";

/** Whether `source` is in a function, and does more than make an error to throw. */
export function mayRunOften(place: Place, source: t.Node): boolean {
  if (place.enclosing.length === 0) return false;
  const nodes = [source, ...sitesOf(place)];
  return !sourcesAt(place).some((root) => nodes.some((node) => thrownIn(root).has(node)));
}

// Every copy asks again.
const remembered = new WeakMap<t.Node, Set<t.Node>>();

function thrownIn(root: t.Node): Set<t.Node> {
  const known = remembered.get(root);
  if (known) return known;
  const thrown = new Set<t.Node>();
  walk(root, (node) => {
    if (node.type === "ThrowStatement") walk(node, (part) => void thrown.add(part));
  });
  remembered.set(root, thrown);
  return thrown;
}
