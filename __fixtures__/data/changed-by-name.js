import { typle, typleConst, typleFor } from "typle.macro";

const ROWS = typleConst([[1], [2], [3], [4]]);

class Editor {
  row = ROWS[0];
  poke(row) {
    row[0]++;
    this.row[0]++;
    this.other[0]++;
  }
}

function grown(t, grow) {
  typle(t, { min: 1, max: 1 });
  grow(t);
  return [...t];
}

export default function main() {
  const editor = new Editor();
  editor.other = ROWS[1];
  editor.poke(ROWS[2]);
  return [typleFor(ROWS, (row) => row[0]), grown([1], (t) => t.push(2))];
}
