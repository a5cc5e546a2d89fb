import { typleConst, typleFor } from "typle.macro";

const ROWS = typleConst([[1], [2]]) as unknown as number[][];

class Layer {
  constructor(
    readonly name: string,
    private row: number[],
  ) {}
  train() {
    this.row[0]++;
  }
}

export default function main() {
  new Layer("first", ROWS[0]).train();
  return typleFor(ROWS, (row) => row[0]);
}
