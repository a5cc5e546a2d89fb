import { typleConst, typleFor } from "typle.macro";

function swap(v) {
  const old = typleFor(2, (i) => v[i]);
  for (let i = typleConst(0); i < 2; i++) v[i] = old[1 - i];
  return v;
}

export default function main(log) {
  const indexed = typleFor(2, log);
  const past = typleFor(1, log);
  const makers = typleFor(1, () => () => {});
  for (const n of typleConst([1, 2])) {
    const own = typleFor(n, (i) => log(i + n));
    log(() => own[0], own[n - 1]);
  }
  return [swap([1, 2]), indexed[log(1)], past[1], makers[0].name];
}
