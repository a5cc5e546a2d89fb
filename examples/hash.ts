import { typle, typleConst, typleInline } from "typle.macro";

export class Hasher {
  value: number = 17;

  write(word: number): void {
    this.value = (Math.imul(this.value, 31) + word) | 0;
  }
}

export interface Hashable {
  hash(state: Hasher): void;
}

/** Each part has a call of its own, so each call sees one class, where a loop's would see them all. */
export function hash(parts: readonly Hashable[], state: Hasher): void {
  typle(parts);
  for (const part of typleConst(parts)) part.hash(state);
}

/** Many tuples through one `hash` would mix their classes again, so each use of this has its own copy. */
export const tuple = typleInline((...parts: Hashable[]): Hashable => ({
  hash: (state) => typleInline(hash)(parts, state),
}));

export default function main(): number {
  const id: Hashable = { hash: (state) => state.write(7) };
  const flags: Hashable = { hash: (state) => state.write(0b101) };
  const state = new Hasher();
  hash([id, flags], state);
  tuple(flags, id).hash(state);
  return state.value;
}
