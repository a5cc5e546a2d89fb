import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import type { Assumption } from "../../known/evaluate";
import type { Path } from "../../known/knowledge";
import { describe } from "../../known/value";
import { bindingOf } from "../../syntax/binding";
import { unwrap } from "../../syntax/walk";
import { checksOf, demandArguments, demandValue } from "../macros/demand";
import type { Expansion } from "../expansion";
import { expandDemanded } from "../descent/expressions";

const DEFAULT_UNROLL = 12;

export interface NamedTuple {
  code: t.Expression;
  path: Path;
}

export interface DispatchArguments {
  tuples: NamedTuple[];
  min: number;
  max: number;
  unroll: number;
  /** What working out the options does, and the checks that their values rest on. */
  effects: t.Statement[];
}

/** Reads `typle(...tuples, options?)`. */
export function readDispatchArguments(x: Expansion, call: MacroCall): DispatchArguments {
  const last = call.node.arguments.map(unwrap).at(-1);
  const entries = last?.type === "ObjectExpression" ? last.properties : undefined;
  const args = demandArguments(call, entries ? 2 : 1, Infinity);
  const tuples = (entries ? args.slice(0, -1) : args).map((source) => readTuple(x, source));

  const assumptions: Assumption[] = [];
  const effects: t.Statement[] = [];
  const options = new Map(entries?.map((entry) => readOption(x, entry, assumptions, effects)));
  const min = options.get("min") ?? 0;
  const max = options.get("max") ?? Infinity;
  if (min > max) throw new Refusal("min-above-max", last, { min, max });
  const unroll = Math.min(options.get("unroll") ?? options.get("max") ?? DEFAULT_UNROLL, max);
  return { tuples, min, max, unroll, effects: [...effects, ...checksOf(x, assumptions)] };
}

function readTuple(x: Expansion, source: t.Expression): NamedTuple {
  const code = expandDemanded(x, source);
  const path = x.knowledge.pathOf(code);
  if (bindingOf(code)?.holdsObjectLiteral)
    throw new Refusal("invalid-tuple", source, {}, "options");
  if (!path) throw new Refusal("invalid-tuple", source);
  return { code, path };
}

function readOption(
  x: Expansion,
  entry: t.ObjectExpression["properties"][number],
  assumptions: Assumption[],
  effects: t.Statement[],
): [name: string, value: number | undefined] {
  const key = entry.type === "ObjectProperty" && !entry.computed ? entry.key : undefined;
  const name = key?.type === "Identifier" ? key.name : key?.type === "StringLiteral" && key.value;
  if (name !== "min" && name !== "max" && name !== "unroll") {
    throw new Refusal("unknown-option", key ?? entry);
  }
  const source = (entry as t.ObjectProperty).value as t.Expression;
  const settled = demandValue(x, expandDemanded(x, source), source, assumptions);
  if (!settled) throw new Refusal("not-static", source, {}, "option");
  const { value } = settled;
  effects.push(...settled.effects);
  if (value === undefined) return [name, value];
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0)
    return [name, value + 0];
  throw new Refusal("invalid-option", source, { name, value: describe(value) });
}
