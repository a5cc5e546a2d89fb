import { typleConst, typleFor, typleInline } from "typle.macro";
import { at, rotate } from "./lanes.js";
import { OFFSETS } from "./tables.js";

/** One round, from `A` into `next`. `C` holds the parity of each column, before and after. */
export const round = typleInline(
  (A: Int32Array, next: Int32Array, C: number[][], iota: (z: number) => number) => {
    const theta = typleFor(5, (x) =>
      typleFor(2, (z) => C[(x + 4) % 5]![z]! ^ rotate((z) => C[(x + 1) % 5]![z]!, 1, z)),
    );
    for (let z = typleConst(0); z < 2; z++) {
      for (let y = typleConst(0); y < 5; y++) {
        const row = typleFor(5, (x) => {
          const pi = (x + 3 * y) % 5;
          return rotate((z) => A[at(pi, x, z)]! ^ theta[pi]![z]!, OFFSETS[pi]![x]!, z);
        });
        for (let x = typleConst(0); x < 5; x++) {
          const chi = row[x]! ^ (~row[(x + 1) % 5]! & row[(x + 2) % 5]!);
          const word = x === 0 && y === 0 ? chi ^ iota(z) : chi;
          next[at(x, y, z)] = word;
          C[x]![z] = y === 0 ? word : C[x]![z]! ^ word;
        }
      }
    }
  },
);
