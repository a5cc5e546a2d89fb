import { typle } from "typle.macro";

export function clear(t) {
  typle(t);
  t.length = 0;
}
