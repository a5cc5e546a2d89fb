import { typleConst, typleFlatMap, typleFor } from "typle.macro";

export default function main(log) {
  const t = [log(1), log(2), log(3)];
  const odd = typleFlatMap(t, (x, i) => (typleConst(i % 2 === 0) ? [x] : []));
  const early = typleFlatMap(3, (i) => {
    if (typleConst(i === 1)) return [];
    return [i, -i];
  });
  const block = typleFlatMap(t, (x) => {
    const y = log(x);
    return [y, y];
  });
  return [
    typleFor(odd, (x) => x),
    early,
    typleFor(block, (x, i) => x + i),
    typleFlatMap(t, (x) => (x > 1 ? [x] : [])),
    typleFlatMap(2, Array.of),
  ];
}
