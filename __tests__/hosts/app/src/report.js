import { reverse } from "typle.macro/tuple";
import { dot, zip } from "./vector.js";

// Through `Object`, so that no minifier works the result out and drops the code.
const unknown = (value) => globalThis.Object(value);

export function report() {
  const pairs = zip(unknown(["a", "b"]), unknown([1, 2]));
  return [pairs, dot(unknown([1, 2, 3]), unknown([4, 5, 6])), reverse([1, 2])]
    .map((value) => JSON.stringify(value))
    .join(" ");
}
