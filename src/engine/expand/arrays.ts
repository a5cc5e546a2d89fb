// typleFor and typleFlatMap.
import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import { evaluate } from "../known/evaluate";
import { LATE, UNKNOWN } from "../known/value";
import type { Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { addLeadingComments, commentsOf } from "../syntax/comments";
import { isProduced, joinEffects, splitEffects, type Sequence } from "../syntax/produced";
import { unwrap } from "../syntax/walk";
import { expandCallback } from "./callback";
import { demandArguments } from "./demand";
import { loopExpression, statementsFor } from "./effects";
import type { Expansion } from "./expansion";
import { loopOver } from "./long";
import { expandSource } from "./source";

export function expandFor(x: Expansion, call: MacroCall): t.Expression {
  return expandArray(x, call, ({ effects, value }) => [joinEffects(effects, value)]);
}

export function expandFlatMap(x: Expansion, call: MacroCall): t.Expression {
  return expandArray(x, call, itemsOf);
}

function expandArray(
  x: Expansion,
  call: MacroCall,
  itemsFor: (result: Sequence) => b.Item[],
): t.Expression {
  const args = demandArguments(call, 2, 3);
  const setup: t.Expression[] = [];
  const source = expandSource(x, call, args.slice(0, -1), setup);
  const callback = expandCallback(x, call, args[args.length - 1], setup);
  if ("passes" in source) {
    const items = source.passes.flatMap((pass) => itemsFor(callback(pass)));
    return joinEffects(setup, b.at(b.array(items), call.node));
  }

  const results = x.names.variable("results");
  const loop = loopOver(x, source, (pass) => {
    const { effects, value } = callback(pass);
    const items = itemsFor({ effects: [], value });
    const isStatic = items.every((item) => evaluate(x.knowledge, item) !== UNKNOWN);
    const elements = isStatic ? LATE : undefined;
    x.knowledge.learn(results, { kind: "tuple", length: LATE, assumed: false, elements });
    return [...statementsFor(x, effects), ...append(x, results, items)];
  });
  const declaration = b.declare("const", [[b.variable(results, "declare"), b.array([])]]);
  const statements = [declaration, loop];
  return joinEffects(setup, loopExpression({ statements, result: b.variable(results) }));
}

/** A spread item is pushed piece by piece, as it may hold more than a call can take. */
function append(x: Expansion, results: Binding, items: b.Item[]): t.Statement[] {
  const push = (args: b.Item[]): t.Statement =>
    b.statement(b.call(b.property(b.variable(results), "push"), args));
  const [first] = items;
  if (items.length !== 1 || first.type !== "SpreadElement")
    return items.length > 0 ? [push(items)] : [];
  const item = x.names.variable("item");
  const left = b.declare("const", [[b.variable(item, "declare")]]);
  const body = push([b.variable(item)]);
  return [{ type: "ForOfStatement", await: false, left, right: first.argument, body }];
}

/** The items that `...(effects, value)` stands for: those of an array literal, in place. */
function itemsOf({ effects, value }: Sequence): b.Item[] {
  const array = unwrap(value);
  if (array.type !== "ArrayExpression" || (array.elements.length === 0 && effects.length > 0)) {
    return [b.spread(joinEffects(effects, value))];
  }
  const items = array.elements.map((item) => item ?? b.unary("void", b.number(0)));
  const [first] = items;
  if (!first) return items;
  addLeadingComments(first, commentsOf(value));
  items[0] =
    first.type === "SpreadElement"
      ? { ...first, argument: joinEffects(effects, first.argument) }
      : joinEffects(effects, first);
  return items;
}

/** `f(a, ...[b, c])` becomes `f(a, b, c)`, where a macro made the array. */
export function spliceSpreads<N extends t.Node | null>(items: N[]): (N | b.Item)[] {
  return items.flatMap((item): (N | b.Item)[] => {
    if (item?.type !== "SpreadElement" || !isProduced(item.argument)) return [item];
    const spliced = itemsOf(splitEffects(item.argument));
    if (spliced.length > 0) addLeadingComments(spliced[0], commentsOf(item));
    return spliced;
  });
}
