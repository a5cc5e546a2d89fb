import { typle } from "typle.macro";

export function f(t) {
  typle(t);
  var g;
  // eslint-disable-next-line no-redeclare -- the mistake that is refused
  function g() {}
  return g;
}
