import { typleConst } from "typle.macro";

export const ROUNDS = 24;
export const RATE_BYTES = 136;
export const DIGEST_BYTES = 32;

/** How far rho turns the lane at x, y. */
export const OFFSETS = typleConst([
  [0, 36, 3, 41, 18],
  [1, 44, 10, 45, 2],
  [62, 6, 43, 15, 61],
  [28, 55, 25, 21, 56],
  [27, 20, 39, 8, 14],
]);
