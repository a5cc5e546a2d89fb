// The changes that a file makes to an array through the array's own name. These can be build errors.
import type { Binding } from "../syntax/binding";
import { literalKey, type Member } from "../syntax/walk";

const RESIZING = new Set<string | undefined>(["push", "pop", "shift", "unshift", "splice"]);
const REORDERING = new Set<string | undefined>(["sort", "reverse", "fill", "copyWithin"]);

export const isResizingMethod = (name: string | undefined): boolean => RESIZING.has(name);
export const isReorderingMethod = (name: string | undefined): boolean => REORDERING.has(name);

export function indexOfKey(key: string | undefined): number | undefined {
  return key !== undefined && /^(0|[1-9]\d*)$/.test(key) ? Number(key) : undefined;
}

/** Records `array[key] = ...` and `array.length = ...`. */
export function recordWrite(array: Binding, member: Member): void {
  const key = literalKey(member);
  if (key === "length") array.resize ??= member;
  else addWrite(array, indexOfKey(key), member);
}

/** Records `array.method(...)`. */
export function recordCall(array: Binding, member: Member): void {
  const method = literalKey(member);
  if (isResizingMethod(method)) array.resize ??= member;
  if (isReorderingMethod(method)) addWrite(array, undefined, member);
}

/** An error names the first write, or the first past some end, so only one that goes further is kept. */
function addWrite(array: Binding, index: number | undefined, node: Member): void {
  const last = array.writes.at(-1);
  if (!last || (index ?? -1) > (last.index ?? -1))
    array.writes = [...array.writes, { index, node }];
}
