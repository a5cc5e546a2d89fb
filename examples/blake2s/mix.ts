import { typleInline } from "typle.macro";

const rotr = typleInline((word: number, by: number) => (word >>> by) | (word << (32 - by)));

/** Mixes the words `x` and `y` into four words of `v`. */
export const G = typleInline(
  (v: number[], a: number, b: number, c: number, d: number, x: number, y: number) => {
    v[a] = (v[a]! + v[b]! + x) | 0;
    v[d] = rotr(v[d]! ^ v[a]!, 16);
    v[c] = (v[c]! + v[d]!) | 0;
    v[b] = rotr(v[b]! ^ v[c]!, 12);
    v[a] = (v[a]! + v[b]! + y) | 0;
    v[d] = rotr(v[d]! ^ v[a]!, 8);
    v[c] = (v[c]! + v[d]!) | 0;
    v[b] = rotr(v[b]! ^ v[c]!, 7);
  },
);
