import { typleConst, typleFor, typleInline } from "typle.macro";

const ROWS = typleConst([[1], [2]]);
const TALLY = typleConst({
  size: 1,
  state: {
    n: 0,
    bump() {
      this.n++;
    },
  },
});
const poke = typleInline((row) => void row[0]++);
const same = typleInline((x) => x);

export default function main(log) {
  const alias = ROWS[1];
  alias[0] = 5;
  TALLY.state.bump();
  const [poked, returned, visited, passed] = [[1], [1], [[1]], { n: 1 }];
  const inner = [1];
  const holder = { inner, change() {} };
  holder.change = function () {
    this.inner[0] = 4;
  };
  holder.change();
  log(typleFor(inner, (n) => n));
  poke(poked);
  same(returned)[0]++;
  visited.forEach((row) => row[0]++);
  log(passed).n++;
  log(
    typleFor(ROWS, (row) => row[0]),
    typleFor(TALLY.size, () => same(TALLY).state.n),
  );
  return typleFor([poked, returned, visited[0]], ([n]) => n + same(passed).n);
}
