import type * as t from "@babel/types";
import type { Binding } from "../syntax/binding";
import { literalKey, unwrap, type Member } from "../syntax/walk";

const RESIZING = new Set(["push", "pop", "shift", "unshift", "splice"]);
const REORDERING = new Set(["sort", "reverse", "fill", "copyWithin"]);
// prettier-ignore
const READING = new Set([
  "at", "concat", "entries", "flat", "includes", "indexOf", "join", "keys", "lastIndexOf", "slice",
  "toReversed", "toSorted", "toSpliced", "toString", "values", "with",
]);
/** These pass the array on, as the third argument of their callback. */
// prettier-ignore
const VISITING = new Set([
  "every", "filter", "find", "findIndex", "findLast", "findLastIndex", "flatMap", "forEach", "map",
  "some",
]);

export function isResizingMethod(name: string | undefined): boolean {
  return name !== undefined && RESIZING.has(name);
}

/** Records `array[key] = ...` and `array.length = ...`. */
export function recordWrite(array: Binding, member: Member): void {
  const key = literalKey(member);
  if (key === "length") {
    array.resize ??= member;
  } else if (key !== undefined && /^\d+$/.test(key)) {
    array.writes.push({ index: Number(key), node: member });
  } else {
    array.writes.push({ index: undefined, node: member });
    array.mayGrow = true;
  }
}

/** Records `array.method(...args)`. */
export function recordCall(array: Binding, member: Member, args: readonly t.Node[]): void {
  const method = literalKey(member) ?? "";
  if (RESIZING.has(method)) array.resize ??= member;
  if (REORDERING.has(method)) array.writes.push({ index: undefined, node: member });
  const onlyReads = READING.has(method) || (VISITING.has(method) && ignoresThirdArgument(args[0]));
  if (!onlyReads) array.escapes = true;
}

function ignoresThirdArgument(callback: t.Node | undefined): boolean {
  const node = callback && unwrap(callback);
  if (node?.type !== "ArrowFunctionExpression") return false;
  return node.params.length < 3 && node.params.every(({ type }) => type !== "RestElement");
}
