import { typleConst, typleFor } from "typle.macro";

const { width, height = 2, ...others } = { width: 1, depth: 3 };
const FIELDS = typleConst([{ name: "a" }, { name: "b", scale: 2 }]);

export default function main(log) {
  const [hi, lo] = [log(1), log(2)];
  const [first, , third = log("default"), ...rest] = typleFor(5, (i) => (i === 2 ? undefined : i));
  for (const { name, scale = 1 } of typleConst(FIELDS)) log(name, hi * scale);
  return [
    lo,
    first,
    third,
    typleFor(rest, (n) => n * width * height),
    typleFor(others.depth, (i) => i),
  ];
}
