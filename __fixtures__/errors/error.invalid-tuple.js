import { typle } from "typle.macro";

export function f(make) {
  typle(make());
}
