import { descend, type Descent } from "./descent";
import { Kind, kindOf } from "./kind";

let bits: DataView | undefined;
let identities: WeakMap<object, number> | undefined;
let nextIdentity = 0;

/**
 * An unsigned 32-bit hash, the same for tuples that are `equals`. It holds for one run of a program.
 *
 * @throws TypeError for a cycle.
 */
export function hash(tuple: ArrayLike<unknown>): number {
  return hashTuple(tuple);
}

function hashTuple(tuple: ArrayLike<unknown>, descent?: Descent): number {
  let state = tuple.length;
  for (let i = 0; i < tuple.length; i++) {
    const kind = kindOf(tuple[i]);
    state = mixIn(mix(state, kind), kind, tuple[i], descent);
  }
  return state >>> 0;
}

function mixIn(state: number, kind: Kind, value: unknown, descent?: Descent): number {
  if (kind === Kind.Tuple)
    return mix(state, hashTuple(value as unknown[], descend("hash", descent, value)));
  if (kind === Kind.Number || kind === Kind.Date) return mixNumber(state, Number(value));
  if (kind === Kind.Identity && typeof value !== "symbol")
    return mix(state, identityOf(value as object));
  const text = String(value);
  for (let i = 0; i < text.length; i++) state = mix(state, text.charCodeAt(i));
  return state;
}

function mixNumber(state: number, value: number): number {
  // NaN has many bit patterns, and zero has two.
  if (!value) return mix(state, value === 0 ? 0 : 1);
  (bits ??= new DataView(new ArrayBuffer(8))).setFloat64(0, value);
  return mix(mix(state, bits.getInt32(0)), bits.getInt32(4));
}

function identityOf(value: object): number {
  identities ??= new WeakMap();
  if (!identities.has(value)) identities.set(value, nextIdentity++);
  return identities.get(value) as number;
}

function mix(state: number, word: number): number {
  const product = Math.imul(((state << 5) | (state >>> 27)) ^ word, 0x9e3779b1) + 1;
  return product ^ (product >>> 15);
}
