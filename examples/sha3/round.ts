import { typleConst, typleFold, typleFor, typleInline } from "typle.macro";
import { at, flipAt, rotate, type Lane } from "./lanes.js";
import { OFFSETS } from "./tables.js";

const columnFlip = typleInline((x: number) => typleFold(5, 0, (all, y) => all ^ flipAt(x, y)));

/** `a ^ (~b & c) ^ wanted` from `x` on, for words that still have their `flips`. De Morgan's law saves the NOTs. */
const chi = typleInline((row: number[], flips: number[], x: number, wanted: number) => {
  const [a, b, c] = typleFor(3, (i) => row[(x + i) % 5]!);
  const [A, B, C] = typleFor(3, (i) => flips[(x + i) % 5]!);
  const isOr = B === C ? A ^ wanted : C;
  return a ^ (A ^ wanted ^ isOr) ^ (isOr ? (b ^ B) | (c ^ ~C) : (b ^ ~B) & (c ^ C));
});

/** One round, from `A` into `next`. `C` holds the parity of each column, before and after. */
export const round = typleInline((A: Int32Array, next: Int32Array, C: number[][], iota: Lane) => {
  const theta = typleFor(5, (x) =>
    typleFor(2, (z) => C[(x + 4) % 5]![z]! ^ rotate((z) => C[(x + 1) % 5]![z]!, 1, z)),
  );
  for (let z = typleConst(0); z < 2; z++) {
    for (let y = typleConst(0); y < 5; y++) {
      const pi = typleFor(5, (x) => (x + 3 * y) % 5);
      const row = typleFor(pi, (p, x) =>
        rotate((z) => A[at(p, x, z)]! ^ theta[p]![z]!, OFFSETS[p]![x]!, z),
      );
      const flips = typleFor(pi, (p, x) => flipAt(p, x) ^ columnFlip(p + 4) ^ columnFlip(p + 1));
      for (let x = typleConst(0); x < 5; x++) {
        const word = chi(row, flips, x, flipAt(x, y)) ^ (x === 0 && y === 0 ? iota(z) : 0);
        next[at(x, y, z)] = word;
        C[x]![z] = y === 0 ? word : C[x]![z]! ^ word;
      }
    }
  }
});
