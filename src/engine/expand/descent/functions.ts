import type * as t from "@babel/types";
import { knownAs } from "../../known/knowledge";
import * as b from "../../syntax/build";
import { clone, replaceChildren } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { expandChild } from "./children";
import { expandExpression } from "./expressions";
import { expandPattern } from "./patterns";
import { simplifyKey } from "./simplify";
import { expandStatements } from "./statements";

/** A function that stays one. On trial only its being there matters. */
export function expandFunction<N extends t.Function>(x: Expansion, node: N): N {
  const copy = x.copyOf(node);
  const { onTrial } = x.place;
  replaceChildren(copy, (child, key) =>
    key === "params" || key === "body" ? child : expandChild(x, node, child, key),
  );
  const { params, body } = onTrial
    ? { params: [], body: b.block([]) }
    : x.inside(node, () => expandParts(x, node));
  return knownAs(simplifyKey(Object.assign(copy, { params, body })), x.closureOf(node, false));
}

function expandParts(
  x: Expansion,
  { params, body }: t.Function,
): { params: t.Node[]; body: t.Node } {
  const expanded = params.map((param) => expandPattern(x, param));
  if (body.type !== "BlockStatement") return { params: expanded, body: expandExpression(x, body) };
  const statements = expandStatements(x, body.body, "function");
  // A tool takes its directive out of each copy.
  return {
    params: expanded,
    body: { ...body, directives: body.directives.map(clone), body: statements },
  };
}
