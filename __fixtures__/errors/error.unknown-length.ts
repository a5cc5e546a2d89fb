import { typleFor } from "typle.macro";

export function scale(v: number[], k: number) {
  return typleFor(v as number[], (x) => x * k);
}
