import { typle } from "typle.macro";

export function f(t) {
  typle(t, { longest: 3 });
}
