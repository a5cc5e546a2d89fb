// What a file does with a value, as a term. `const row = T[0]; row[1] = 5` uses `T` as
// member("0", all(write("1"))). known/fate follows these from the place where some data is made.
import type * as t from "@babel/types";

/** The one "member" of a function that matters: what it returns. */
export const RETURN: unique symbol = Symbol("return");

/** `undefined` is any key. */
export type Key = string | undefined | typeof RETURN;

export type Use =
  | { kind: "read" }
  /** It reaches code that is not followed. */
  | { kind: "escape" }
  /** It escapes to other files, and nothing in this one gets it that way. */
  | { kind: "exposed" }
  | { kind: "write"; key: string | undefined }
  | { kind: "member"; key: Key; use: Use }
  /** It is put in an array, or in `holder`, which is then used so. */
  | { kind: "stored"; key: Key; holder?: t.Node; use: Use }
  | Variable
  /** `index` is absent after a spread, and `call` for a callback. */
  | { kind: "argument"; callee: t.Node; call?: Call; index: number | undefined }
  | { kind: "returned"; from: t.Function }
  /** It is the `this` of a call of its member `key`. */
  | { kind: "receiver"; key: string | undefined; args: readonly t.Node[]; result: Use }
  /** It may well be used so, going by a name. That counts only against the word of `typleConst`. */
  | { kind: "likely"; use: Use }
  | { kind: "frozen"; use: Use }
  /** It is the argument of this `typleConst`. */
  | { kind: "constant"; call: t.Node; use: Use };

export type Call = t.CallExpression | t.OptionalCallExpression;

export interface Variable {
  kind: "all";
  uses: Use[];
}

export const READ: Use = { kind: "read" };
export const ESCAPE: Use = { kind: "escape" };
export const CHANGE: Use = all({ kind: "write", key: undefined }, ESCAPE);

export function all(...uses: Use[]): Variable {
  return { kind: "all", uses };
}

export function member(key: Key, use: Use): Use {
  return { kind: "member", key, use };
}

export function stored(key: Key, use: Use, holder?: t.Node): Use {
  return use === ESCAPE ? use : { kind: "stored", key, holder, use };
}

export function likely(use: Use): Use {
  return { kind: "likely", use };
}

export function eachMember(use: Use): Use {
  return member(undefined, use);
}

/** Its members go into a new array, or into `holder`. */
export function copiedTo(use: Use, holder?: t.Node): Use {
  return eachMember(stored(undefined, use, holder));
}
