import type * as t from "@babel/types";
import { copyNode } from "../syntax/comments";
import { replaceChildren } from "../syntax/walk";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { simplifyKey } from "./folding";
import { expandChild } from "./nodes";
import { expandPattern } from "./patterns";
import { expandStatements } from "./statements";
import { bodyGiving, collectTemporaries, withoutStatement } from "./temporaries";

export function expandFunction<N extends t.Function>(x: Expansion, node: N): N {
  const result = replaceChildren(copyNode(node, x.annotations), (child, key) => {
    if (key === "body") return x.inside(node, () => expandBody(x, node.body));
    if (key !== "params") return expandChild(x, node, child, key);
    return x.inside(node, () => withoutStatement(x, () => expandPattern(x, child)));
  });
  if (result.type === "ArrowFunctionExpression") {
    result.expression = result.body.type !== "BlockStatement";
  }
  return simplifyKey(result);
}

function expandBody(x: Expansion, body: t.Function["body"]): t.Function["body"] {
  if (body.type === "BlockStatement") {
    return { ...body, body: expandStatements(x, body.body, "function") };
  }
  return bodyGiving(x, ...collectTemporaries(x, () => expandExpression(x, body)));
}
