import { typleFor } from "typle.macro";

const add = (a, b) => typleFor(3, (i) => a[i] + b[i]);
const column = (m) => typleFor(1, 3, (row) => m[row * 4 + 2]);

export default () => [
  add([1, 2, 3], [4, 5, 6]),
  column("abcdefghijkl"),
  typleFor(-2, 1, (i) => i ** 2),
  typleFor(3, 1, String),
  typleFor(0, String),
];
