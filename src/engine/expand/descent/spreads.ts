import type * as t from "@babel/types";
import { settle, valueOf } from "../../known/evaluate";
import { isObject, lastingLength, UNKNOWN } from "../../known/value";
import { isAliasable, isStable } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { addLeadingComments, commentsOf } from "../../syntax/comments";
import { isProduced, produced } from "../../syntax/produced";
import { joinEffects, splitEffects } from "../../syntax/sequence";
import { unwrap, writtenKey } from "../../syntax/walk";
import { readElements, readMember } from "../emit/temporaries";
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

/** `{ ...p, x: 1 }` becomes `{ x: 1, y: p.y }`, where the keys of `p` are known. */
export function expandObjectSpreads(x: Expansion, node: t.ObjectExpression): t.ObjectExpression {
  if (!node.properties.some(({ type }) => type === "SpreadElement")) return node;
  const properties = mergedEntries(x, node);
  if (!properties) {
    x.critic?.spreads(node);
    return node;
  }
  x.budget.spend(properties.length);
  const gone = node.properties.filter((entry) => !properties.includes(entry as t.ObjectProperty));
  addLeadingComments(properties[0] ?? node, gone.flatMap(commentsOf));
  return { ...node, properties };
}

/** A key keeps its first place and its last value, which therefore runs earlier. */
function mergedEntries(x: Expansion, node: t.ObjectExpression): t.ObjectProperty[] | undefined {
  const mayMove = ({ value }: t.ObjectProperty): boolean =>
    isAliasable(value) || settle(x.knowledge, value)?.effects.length === 0;
  const keys: string[] = [];
  const entries: t.ObjectProperty[] = [];
  for (const written of node.properties) {
    const own = written.type === "SpreadElement" ? entriesOf(x, written) : [written];
    if (!own) return undefined;
    for (const entry of own) {
      if (entry.type !== "ObjectProperty") return undefined;
      const key = writtenKey(entry);
      if (key === undefined || key === "__proto__" || keys.length > LONGEST_SPREAD)
        return undefined;
      if (!keys.includes(key)) keys.push(key);
      const i = keys.indexOf(key);
      if (!entries.slice(i, mayMove(entry) ? i + 1 : undefined).every(mayMove)) return undefined;
      entries[i] = entry;
    }
  }
  return entries;
}

function entriesOf(x: Expansion, { argument }: t.SpreadElement): t.ObjectProperty[] | undefined {
  const data = isAliasable(argument) ? valueOf(x.knowledge, argument) : UNKNOWN;
  if (!isObject(data) || data.isEnum || data.strays || data.members.size > LONGEST_SPREAD)
    return undefined;
  const keys = [...data.members.keys()];
  const { properties } = b.object(keys.map((key) => [key, readMember(x, argument, data, key)]));
  return properties as t.ObjectProperty[];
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
