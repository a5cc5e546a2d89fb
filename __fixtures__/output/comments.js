// A header, above an import that goes.
import { typle, typleConst, typleFold, typleFor } from "typle.macro";

/** A doc comment stays on its function. */
function total(t) {
  "use strict";
  typle(t, { min: 2, max: 2 }); // beside typle
  return typleFold(
    t,
    0,
    (sum, x) =>
      // before the value
      sum + x,
  );
}
function* twice(n) {
  yield typleFold(
    [n],
    0,
    (sum, x) =>
      // after yield
      x + x,
  );
  throw typleFold(1, n, (sum) => {
    // above return
    return sum + 1;
  });
}
export default function main(log) {
  // above a loop
  for (const n of typleConst([1, 2])) {
    // in its body
    log(n);
  }
  try {
    for (const n of twice(2)) log(n);
  } catch (thrown) {
    log(thrown);
  }
  return [total([1, 2]), typleFor(2, (i) => /*#__PURE__*/ String(i))];
}
