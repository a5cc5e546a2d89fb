// typleFor and typleFlatMap.
import type * as t from "@babel/types";
import type { MacroCall } from "../../find/macros";
import { ANY_TUPLE } from "../../known/value";
import { purityOf } from "../../syntax/annotations";
import { temporary, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { accessed, produced } from "../../syntax/produced";
import { joinEffects, keptWhole, takeEffects } from "../../syntax/sequence";
import { expandCallback } from "../calls/callback";
import { expandSpreads } from "../descent/spreads";
import type { Expansion } from "../expansion";
import { demandArguments } from "./demand";
import { loopOver } from "./run-time-loop";
import { expandSource } from "./source";

export function expandFor(x: Expansion, call: MacroCall): t.Expression {
  return expandArray(x, call, (result) => [result]);
}

export function expandFlatMap(x: Expansion, call: MacroCall): t.Expression {
  return expandArray(x, call, (result) => expandSpreads(x, [b.spread(produced(result))]));
}

function expandArray(
  x: Expansion,
  call: MacroCall,
  itemsFor: (result: t.Expression) => b.Item[],
): t.Expression {
  const args = demandArguments(call, 2, 3);
  const setup: t.Statement[] = [];
  const source = expandSource(x, call, args.slice(0, -1), setup);
  const callback = expandCallback(x, call, args[args.length - 1], setup);
  const after = (code: t.Expression): t.Expression =>
    joinEffects(setup, keptWhole(code, purityOf(call.node)));
  if ("passes" in source) {
    const items = source.passes.flatMap((pass) => itemsFor(callback(pass)));
    return after(x.madeBy(b.at(b.array(items), call.node), call.node));
  }

  const results = temporary("results");
  x.knowledge.learn(results, { value: ANY_TUPLE });
  const loop = loopOver(x, source, callback.countsArguments, (pass) => {
    const effects: t.Statement[] = [];
    const items = itemsFor(takeEffects(callback(pass), effects));
    return [...effects, ...append(results, items)];
  });
  return after(joinEffects([b.define("const", results, b.array([])), loop], b.variable(results)));
}

/** A spread item is pushed piece by piece, as it may hold more than a call can take. */
function append(results: Binding, items: b.Item[]): t.Statement[] {
  const push = (args: b.Item[]): t.Statement =>
    b.statement(b.call(accessed(b.property(b.variable(results), "push"), "fixed"), args));
  const [first] = items;
  if (items.length !== 1 || first.type !== "SpreadElement")
    return items.length > 0 ? [push(items)] : [];
  const item = temporary("item");
  return [b.forOf(item, first.argument, push([b.variable(item)]))];
}
