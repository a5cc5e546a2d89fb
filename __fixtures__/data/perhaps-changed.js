import { typleConst, typleFor } from "typle.macro";

const SIZES = typleConst([1, 2]);
let current = SIZES;

function grow() {
  current = current.slice();
  current[0]++;
}

export default function main(log) {
  grow();
  log(current);
  log(typleFor(SIZES, (size) => size));
  return typleFor(SIZES, (size) => typleFor(size, (i) => i));
}
