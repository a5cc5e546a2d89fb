import { typle, typleFor } from "typle.macro";

function add(n, a) {
  typle(n, { unroll: 1 });
  return typleFor(n, (_, i) => a[i]);
}

function pairs(a, b) {
  typle(a, b, { min: 1, max: 1 });
  return typleFor(a, (x, i) => [x, b[i]]);
}

export default function main(log) {
  const others = [2, "a", Math.abs, true, new Set([1]), { x: 1 }, { length: 0.5 }, { length: "1" }];
  for (const value of [...others, [1], new Int8Array(1)]) {
    for (const run of [() => add(value, [7]), () => pairs(value, [7]), () => pairs([7], value)]) {
      try {
        log(run());
      } catch (error) {
        log(`${error.name}: ${error.message}`);
      }
    }
  }
}
