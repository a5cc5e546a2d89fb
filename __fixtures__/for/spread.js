import { typleFor } from "typle.macro";

export default function main(log) {
  const list = [0, ...typleFor(2, (i) => i + 1), ...typleFor([log("a"), log("b")], (s) => s + s)];
  log(...typleFor(2, (i) => list[i]), ...typleFor(0, (log("once"), String)));
  return [list, new Array(...typleFor(2, (i) => -i)), Math.max(...typleFor(3, (i) => i))];
}
