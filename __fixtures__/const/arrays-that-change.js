import { typleConst, typleFor } from "typle.macro";

const untouched = [1, 2];
const written = [1, 2];
export const exported = [1, 2];

export default function main() {
  written[0] = 5;
  const passed = [1, 2];
  ((alias) => alias.reverse())(passed);
  const size = exported.length;
  const invalid = exported.length * NaN;
  return [
    typleConst(invalid),
    typleFor(untouched, (x) => x * 2),
    typleFor(written, (x) => x * 2),
    typleFor(passed, (x) => x * 2),
    typleFor(size, (i) => exported[i]),
  ];
}
