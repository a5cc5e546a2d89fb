import { typle } from "typle.macro";

export function f(t) {
  if (t) typle(t);
}
