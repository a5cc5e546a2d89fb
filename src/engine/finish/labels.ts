// To lower a loop with a closure to ES5, SWC moves its body into a function, and takes a `break` of a labelled
// block there for a jump out of that function. `label: do { ... } while (false)` comes through.
import type * as t from "@babel/types";
import { jumpsOutOf } from "../expand/emit/jumps";
import * as b from "../syntax/build";
import { forEachChild, isClass, isFunction, isLoop, walk } from "../syntax/walk";

const isClosure = (node: t.Node): boolean => isFunction(node) || isClass(node);

/** Gives whether `node` has a closure. */
export function protectLabels(node: t.Node): boolean {
  let hasClosure = isClosure(node);
  forEachChild(node, (child) => (hasClosure = protectLabels(child) || hasClosure));
  if (hasClosure && isLoop(node)) walk(node, loopOnce);
  return hasClosure;
}

function loopOnce(node: t.Node): boolean {
  if (node.type === "LabeledStatement" && node.body.type === "BlockStatement") {
    const { body } = node;
    // A loop would catch a jump that has no label.
    if (jumpsOutOf([body]).length === 0)
      node.body = { type: "DoWhileStatement", body, test: b.boolean(false) };
  }
  return !isClosure(node);
}
