import type * as t from "@babel/types";
import { LATE } from "../known/value";
import * as b from "../syntax/build";
import { clone } from "../syntax/walk";
import type { Argument } from "./arguments";
import type { Expansion } from "./expansion";
import type { LongSource } from "./source";
import { withTemporaries } from "./temporaries";

/** `for (let _i = start; _i < end; _i++) body`, for the lengths past `unroll`. */
export function loopOver(
  x: Expansion,
  source: LongSource,
  body: (args: Argument[]) => t.Statement[],
): t.Statement {
  const index = x.names.variable("i");
  x.knowledge.learn(index, { kind: "value", value: LATE, inline: false, assumed: false });
  const argument = b.variable(index, "write");
  return {
    type: "ForStatement",
    init: b.declare("let", [[b.variable(index, "declare"), clone(source.start)]]),
    test: b.binary(b.variable(index), "<", clone(source.end)),
    update: { type: "UpdateExpression", operator: "++", prefix: false, argument },
    body: b.single(withTemporaries(x, () => body(source.argumentsAt(b.variable(index))))),
  };
}
