import { typleFor } from "typle.macro";

export default function main(log) {
  const object = { twice: (n) => n * 2 };
  const make = () => log(0) || log;
  return [
    typleFor(2, log),
    typleFor(["a"], object.twice),
    typleFor(2, make()),
    typleFor(2, function (i) {
      return i + 1;
    }),
    typleFor(["a"], function () {
      return [...arguments];
    }),
    typleFor(3, function down(n) {
      return n ? n + down(n - 1) : 0;
    }),
    typleFor([[1, 2]], ([a, b], i, missing) => [b, a, i, missing]),
    typleFor([undefined, 1], (x = "default", ...rest) => [x, rest]),
    typleFor(2, (i) => (i += 10)),
    typleFor(2, function* (i) {
      yield i;
    }).map((each) => [...each]),
  ];
}
