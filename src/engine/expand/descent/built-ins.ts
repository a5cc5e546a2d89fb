// Calls that make new data of known data become literals: `Object.values(o)` is `[o.x, o.y]`.
import type * as t from "@babel/types";
import { settle, valueOf } from "../../known/evaluate";
import { keysOf, memberOf } from "../../known/members";
import { lastingLength, isStatic, isTuple } from "../../known/value";
import { memberOfGlobal } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { produced } from "../../syntax/produced";
import { joinEffects } from "../../syntax/sequence";
import { literalKey, unwrap } from "../../syntax/walk";
import { hold, readElements, readMember } from "../emit/temporaries";
import type { Expansion } from "../expansion";
import { LONGEST_SPREAD } from "./spreads";

/** `call` is `source`, expanded. */
export function rewriteBuiltIn(
  x: Expansion,
  call: t.CallExpression,
  source: t.Node,
): t.Expression | undefined {
  const callee = unwrap(call.callee);
  const args = call.arguments as t.Expression[];
  if (
    callee.type !== "MemberExpression" ||
    call.arguments.some(({ type }) => type === "SpreadElement")
  )
    return undefined;
  const effects: t.Statement[] = [];
  const name = literalKey(callee);
  let code: t.Expression | undefined;
  if (!memberOfGlobal(callee, "Object")) {
    if (name === "at" || name === "slice") code = part(x, callee.object, name, args, effects);
  } else if (args.length === 1) {
    if (name === "keys" || name === "values" || name === "entries")
      code = view(x, args[0], name, source, effects);
    if (name === "fromEntries") code = fromEntries(x, args[0], effects);
  }
  return code && joinEffects(effects, b.at(name === "at" ? code : x.madeBy(code, source), source));
}

function view(
  x: Expansion,
  object: t.Expression,
  name: string,
  source: t.Node,
  effects: t.Statement[],
): t.Expression | undefined {
  const data = valueOf(x.knowledge, object);
  const keys = keysOf(data);
  if (!keys || keys.length > x.settings.limits.maxCopies) return undefined;
  x.budget.spend(keys.length);
  const held = hold(x, object, "object", effects);
  return b.array(
    keys.map((key) => {
      if (name === "keys") return b.string(key);
      const value = readMember(x, held, data, key);
      return name === "values" ? value : x.madeBy(b.array([b.string(key), value]), source, true);
    }),
  );
}

function fromEntries(
  x: Expansion,
  entries: t.Expression,
  effects: t.Statement[],
): t.Expression | undefined {
  const data = valueOf(x.knowledge, entries);
  const pairs = isTuple(data) ? data.elements : undefined;
  if (!pairs?.every(isTuple)) return undefined;
  const keys = pairs.map((pair) => memberOf(pair, "0"));
  if (!keys.every(isStatic)) return undefined;
  x.budget.spend(pairs.length);
  const held = readElements(x, hold(x, entries, "entries", effects), 0, pairs.length);
  const values = held.map((pair, i) => readMember(x, pair, pairs[i], "1"));
  return b.object([...new Map(keys.map((key, i) => [String(key), values[i]]))]);
}

function part(
  x: Expansion,
  array: t.Expression,
  name: string,
  args: t.Expression[],
  effects: t.Statement[],
): t.Expression | undefined {
  const data = valueOf(x.knowledge, array);
  const length = lastingLength(data);
  // A slice of anything but an array is of its own class.
  if (
    !isTuple(data) ||
    length === undefined ||
    (name === "slice" ? data.form !== "array" : !data.form)
  )
    return undefined;
  const settled = args.map((argument) => settle(x.knowledge, argument));
  if (!settled.every((each) => each && Number.isInteger(each.value))) return undefined;
  const [first = 0, second = length] = settled.map((each) => each?.value as number);
  const fromStart = (index: number): number => (index < 0 ? length + index : index);
  const [start, end] = [first, second].map((index) =>
    Math.min(Math.max(fromStart(index), 0), length),
  );
  if (name === "slice" && !data.elements && end - start > LONGEST_SPREAD) return undefined;

  const held = hold(x, array, "tuple", effects);
  effects.push(...settled.flatMap((each) => each?.effects ?? []));
  if (name === "slice") {
    x.budget.spend(Math.max(end - start, 0));
    return b.array(readElements(x, held, start, end));
  }
  const isInside = start === fromStart(first) && start < length;
  return isInside ? readMember(x, held, data, String(start)) : produced(x.names.literal(undefined));
}
