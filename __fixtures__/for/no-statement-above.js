import { typleFor } from "typle.macro";

function pad(width, cells = typleFor([width + 1, width + 2], (n) => (n > 3 ? n : pad(n)))) {
  return cells;
}

class Grid {
  static made = 0;
  cells = typleFor([Grid.made++, Grid.made++], (n) => n * n);
}

export default () => [pad(2), pad(0, "given"), new Grid().cells, new Grid().cells];
