import { typle, typleFold, typleFor } from "typle.macro";

function dot(a, b) {
  typle(a, b, { min: 1, max: 3 });
  return typleFold(a, 0, (sum, x, i) => sum + x * b[i]);
}

function exact(t) {
  typle(t, { min: 2, max: 2 });
  return t[t.length - 1];
}

function long(t) {
  typle(t, { min: 2, unroll: 1 });
  return typleFor(t, (x) => x);
}

export default function main() {
  const calls = [
    () => dot([1, 2], new Uint8Array([3, 4])),
    () => dot([], []),
    () => dot([1], [1, 2]),
    () => exact([1, 2]),
    () => exact([1]),
    () => long([1, 2]),
    () => long([]),
  ];
  return calls.map((call) => {
    try {
      return call();
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  });
}
