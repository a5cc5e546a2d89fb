import { typleConst, typleFold, typleFor, typleInline } from "typle.macro";

const adder = typleInline((n) => (x) => x + n);

export default function main(log) {
  const m = log([2, 3]);
  let v = typleFor(2, (i) => m[i]);
  v[0] += v[1];
  log(
    adder(2)(v[0]),
    typleFor([log(1)], (x) => ({ x, y: x })),
    typleConst(Object.hasOwn({ a: 1 }, "a")),
  );
  const pair = typleInline((same) => same)([log(4), 5]);
  log(pair[0]);
  return typleFold(2, { sum: 0, product: 1 }, ({ sum, product }, i) => ({
    sum: sum + m[i],
    product: product * m[i],
  }));
}
