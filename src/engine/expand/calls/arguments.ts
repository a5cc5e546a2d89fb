import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { lastingLength } from "../../known/value";
import * as b from "../../syntax/build";
import { boundIdentifiers } from "../../syntax/declarations";
import { clone, unwrap } from "../../syntax/walk";
import { bindPattern, type Target } from "../descent/destructuring";
import { hold, readElements } from "../emit/temporaries";
import type { Expansion } from "../expansion";

/** The arguments of a call, once they have run. */
export interface Arguments {
  held: t.Expression[];
  /** An array of those from the first spread of unknown length on. */
  others?: t.Expression;
}

/** Evaluates `items` once, left to right, as the next of `effects`. */
export function holdArguments(
  x: Expansion,
  parameters: t.FunctionParameter[],
  items: b.Item[],
  effects: t.Statement[],
): Arguments {
  const held: t.Expression[] = [];
  const add = (code: t.Expression): void => {
    const [id] = boundIdentifiers(parameters[held.length] ?? null);
    held.push(hold(x, code, id?.name ?? "item", effects));
  };
  for (const [i, item] of items.entries()) {
    if (item.type !== "SpreadElement") {
      add(item);
      continue;
    }
    const length = lastingLength(x.iterating(valueOf(x.knowledge, item.argument)));
    if (length === undefined)
      return { held, others: hold(x, b.array(items.slice(i)), "args", effects) };
    x.budget.spend(length);
    readElements(x, hold(x, item.argument, "args", effects), 0, length).forEach(add);
  }
  return { held };
}

export function bindParameters(
  x: Expansion,
  target: Target,
  parameters: t.FunctionParameter[],
  { held, others }: Arguments,
): void {
  for (const [i, parameter] of parameters.entries()) {
    if (parameter.type === "RestElement") {
      const items: b.Item[] = held.slice(i).map(clone);
      const rest = b.array(others ? [...items, b.spread(clone(others))] : items);
      bindPattern(x, target, parameter.argument, x.madeBy(rest, unwrap(parameter.argument)));
    } else if (i >= held.length && others) {
      const elements = parameters.slice(i) as t.PatternLike[];
      return bindPattern(x, target, { type: "ArrayPattern", elements }, clone(others));
    } else {
      bindPattern(x, target, parameter, held[i] ? clone(held[i]) : x.names.literal(undefined));
    }
  }
}
