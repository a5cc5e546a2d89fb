// A lane of 64 bits is two words: its even bits (z = 0) and its odd bits (z = 1).
import { typleConst, typleFold, typleInline } from "typle.macro";

export type Lane = (z: number) => number;

/** Where the state has word `z` of the lane at x, y. */
export const at = typleInline((x: number, y: number, z: number) => 2 * (x + 5 * y) + z);

/** All ones for lanes 1, 2, 8, 12, 17 and 20. The state keeps their complements, which spares chi most of its NOTs. */
export const flipAt = typleInline((x: number, y: number) => -((0x121106 >> ((x % 5) + 5 * y)) & 1));

/** Word `z` of a rotated lane. An odd distance exchanges the two words. */
export const rotate = typleInline((lane: Lane, by: number, z: number) => {
  const word = lane((z + by) % 2);
  const bits = (by + 1 - z) >> 1;
  return bits % 32 === 0 ? word : (word << bits) | (word >>> (32 - bits));
});

/** Swaps that gather the even bits of a word in its lower half, and the odd bits in its upper half. */
const SWAPS = typleConst([
  { mask: 0x22222222, distance: 1 },
  { mask: 0x0c0c0c0c, distance: 2 },
  { mask: 0x00f000f0, distance: 4 },
  { mask: 0x0000ff00, distance: 8 },
]);
const swap = typleInline((word: number, { mask, distance }: (typeof SWAPS)[number]) => {
  const differing = (word ^ (word >>> distance)) & mask;
  return word ^ differing ^ (differing << distance);
});
export const gather = typleInline((word: number) => typleFold(SWAPS, word, swap));
export const scatter = typleInline((word: number) =>
  typleFold(4, word, (w, i) => swap(w, SWAPS[3 - i]!)),
);

/** The lower halves of two words, and their upper halves. */
export const regroup = typleInline((a: number, b: number): [number, number] => [
  (a & 0xffff) | (b << 16),
  (a >>> 16) | (b & ~0xffff),
]);
