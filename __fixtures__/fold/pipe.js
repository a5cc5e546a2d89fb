import { typle, typleFold } from "typle.macro";

function pipe(value, ...steps) {
  typle(steps, { unroll: 2 });
  return typleFold(steps, value, (acc, step) => step(acc));
}

export default function main() {
  const steps = [(n) => ((steps[1] = (m) => -m), n + 1), (n) => n * 2];
  return [
    pipe(1),
    pipe(1, String, Array.of),
    pipe(4, Math.sqrt, Math.log2, String),
    typleFold(steps, 1, (acc, step) => step(acc)),
  ];
}
