import { typleConst } from "typle.macro";

export default function main(log) {
  const width = log(3);
  const size = typleConst([width, 4]);
  const isWider = (width) => width > size[0];
  return [isWider(2), isWider(5)];
}
