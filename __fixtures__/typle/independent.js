import { typle, typleFor } from "typle.macro";

function outer(a, b) {
  typle(a, { max: 1 });
  typle(b, { min: 1, unroll: 1 });
  return typleFor(a, (x) => typleFor(b, (y) => x * y));
}

export default () => [outer([], [1]), outer([2], [3]), outer([2], [3, 4])];
