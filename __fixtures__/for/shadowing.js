import { typleFor } from "typle.macro";

export default function main() {
  const depth = [5][Number(false)];
  const t = [depth, depth + 1];
  return [
    typleFor(2, (i) => [[9].map((i) => i + 1), { i }]),
    typleFor([depth], (value) => [1].map((depth) => value * depth)),
    typleFor(t, (x) => typleFor([7], (t) => x + t)),
    typleFor(t, (_x) => {
      const _item = _x;
      return _item;
    }),
    typleFor(["p"], (__proto__) => Object.keys({ __proto__ })),
    ((undefined, NaN) => typleFor([void 0, 0 / 0], (x) => [x, undefined, NaN]))(1, 2),
  ];
}
