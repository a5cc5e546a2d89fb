import type * as t from "@babel/types";
import { isDeferred, isWrapper, replaceChildren } from "../syntax/walk";
import { withAnnotations } from "./annotations";
import { asPlainValue, spellOutKey } from "./values";

/** The last walk over expanded code. Each rule looks at one node in its place. */
export function polish<N extends t.Node>(
  node: N,
  inFunction: boolean = false,
  startsChain: boolean = false,
): N {
  if (node.type === "ObjectProperty") spellOutKey(node);
  return replaceChildren(node, (child, key) => {
    const leads =
      key === "callee" || key === "object" || key === "tag" || (startsChain && isWrapper(node));
    const code = withAnnotations(polish(child, inFunction || isDeferred(node, key), leads), leads);
    const value = isWrapper(node)
      ? code
      : asPlainValue(code as t.Expression, node, key, inFunction);
    return value === code ? value : withAnnotations(value, leads);
  });
}
