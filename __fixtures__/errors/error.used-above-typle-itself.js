import { typle } from "typle.macro";

export function f(t) {
  {
    typle(t);
    const t = [];
    return t;
  }
}
