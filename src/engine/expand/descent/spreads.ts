import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { lastingLength } from "../../known/value";
import { isStable } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { addLeadingComments, commentsOf } from "../../syntax/comments";
import { isProduced, produced } from "../../syntax/produced";
import { joinEffects, splitEffects } from "../../syntax/sequence";
import { unwrap } from "../../syntax/walk";
import { readElements } from "../emit/temporaries";
import type { Expansion } from "../expansion";

/** Past this, reading each element is no faster than the engine's own copy. */
export const LONGEST_SPREAD = 64;

/** `f(a, ...t)` becomes `f(a, t[0], t[1])`, where the length of `t` is known. */
export function expandSpreads<N extends t.Node | null>(x: Expansion, items: N[]): (N | b.Item)[] {
  if (!items.some((item) => item?.type === "SpreadElement")) return items;
  return spliceSpreads(
    items.map((item) => {
      if (item?.type !== "SpreadElement") return item;
      const { effects, value } = splitEffects(item.argument);
      if (!isStable(value)) return item;
      const length = lastingLength(x.iterating(valueOf(x.knowledge, value)));
      if (length === undefined || length > LONGEST_SPREAD) return item;
      x.budget.spend(length);
      return {
        ...item,
        argument: joinEffects(effects, produced(b.array(readElements(x, value, 0, length)))),
      };
    }),
  );
}

/** `f(a, ...[b, c])` becomes `f(a, b, c)`, where expansion made the array. */
export function spliceSpreads<N extends t.Node | null>(items: N[]): (N | b.Item)[] {
  return items.flatMap((item): (N | b.Item)[] => {
    const array =
      item?.type === "SpreadElement" && isProduced(item.argument) && unwrap(item.argument);
    if (!array || array.type !== "ArrayExpression") return [item];
    const spliced = array.elements.map((element) => element ?? b.nothing());
    if (spliced.length > 0)
      addLeadingComments(spliced[0], [item as t.Node, array].flatMap(commentsOf));
    return spliced;
  });
}
