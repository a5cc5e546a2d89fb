import { typle } from "typle.macro";

export function f(t) {
  helper();
  typle(t);
  function helper() {}
}
