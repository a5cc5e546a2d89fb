import { typle } from "typle.macro";

export function f(t) {
  typle(t, { min: 3, max: 2 });
}
