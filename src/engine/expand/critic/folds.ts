// The folds that copy all that they have gathered, in each step.
import type * as t from "@babel/types";
import { asCallOf } from "../../find/macros";
import { bindingOf } from "../../syntax/binding";
import { valueParameters } from "../../syntax/declarations";
import { isFunction, isMember, literalKey, unwrap, walk } from "../../syntax/walk";
import type { Case } from "./wording";

type Copying = [place: t.Node, Case<"accumulator-copied">];

/** Where the `callback` of a fold from `init` copies its accumulator. `[...acc, x]` is written out, and costs nothing. */
export function copyingsIn(callback: t.Node, init: t.Node): Copying[] {
  const node = functionBehind(callback);
  const [first] = node ? valueParameters(node) : [];
  const accumulator = first && bindingOf(first);
  if (!node || !accumulator) return [];
  const startsAsArray = unwrap(init).type === "ArrayExpression";
  const found: Copying[] = [];
  walk(node.body, (part) => {
    if (part.type === "ObjectExpression") {
      const spread = part.properties.find(
        (entry) => entry.type === "SpreadElement" && bindingOf(entry.argument) === accumulator,
      );
      const addsKeys = part.properties.some((entry) =>
        entry.type === "SpreadElement" ? entry !== spread : entry.computed,
      );
      if (spread) found.push([spread, addsKeys ? "keys" : "members"]);
    }
    const isConcat = isMember(part) && literalKey(part) === "concat";
    if (startsAsArray && isConcat && bindingOf(part.object) === accumulator)
      found.push([part, "concat"]);
  });
  return found;
}

function functionBehind(callback: t.Node): t.Function | undefined {
  const variable = bindingOf(callback);
  const value = (variable?.target ?? variable)?.definition ?? callback;
  const node = unwrap(asCallOf("typleInline", value)?.node.arguments[0] ?? value);
  return isFunction(node) ? node : undefined;
}
