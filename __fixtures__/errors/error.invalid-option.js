import { typle } from "typle.macro";

export function f(t) {
  typle(t, { min: -1 });
}
