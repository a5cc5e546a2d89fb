import { typleFor } from "typle.macro";

const grid = typleFor(2, (row) => typleFor(row + 1, (column) => `${row}:${column}`));

export default () => [
  grid,
  typleFor(
    typleFor(2, 4, (n) => n * n),
    (square, i) => typleFor([1, -1], (sign) => sign * square + i),
  ),
];
