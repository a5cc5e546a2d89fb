import type * as t from "@babel/types";
import { UNKNOWN } from "../../known/value";
import { temporary } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { clone } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import type { RunTimeSource } from "./source";

/** `for (let _i = start; _i < end; _i++) body`, where a macro cannot be unrolled. */
export function loopOver(
  x: Expansion,
  source: RunTimeSource,
  countsArguments: boolean,
  body: (args: b.Item[]) => t.Statement[],
): t.Statement {
  // It counts as stable, since each pass has its own.
  const index = temporary("i");
  index.isRemovable = index.isForwardable = false;
  x.knowledge.learn(index, { value: UNKNOWN, isCount: true });
  const args = (): b.Item[] => source.argumentsAt(() => b.variable(index), countsArguments);
  return {
    type: "ForStatement",
    init: b.define("let", index, clone(source.start)),
    test: b.binary(b.variable(index), "<", clone(source.end)),
    update: {
      type: "UpdateExpression",
      operator: "++",
      prefix: false,
      argument: b.variable(index, "write"),
    },
    body: b.single(x.counters.repeatedly(() => body(args()))),
  };
}
