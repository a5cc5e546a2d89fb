import { typleFor, typleInline } from "typle.macro";

const base = 10 + Math.PI;
function helper() {
  return "outer";
}
const read = typleInline((x) => [base + x, helper(), String(x)]);
const search = typleInline((rows) => {
  outer: for (const row of rows) for (const cell of row) if (cell) break outer;
  var count;
  count = (count ?? 0) + 1;
  return count;
});

export default function main(log) {
  const base = log(1);
  const String = () => "shadowed";
  function helper() {
    return "inner";
  }
  outer: for (const rows of [[[0]], [[1]]]) if (log(search(rows))) continue outer;
  log({ base }, helper(), helper.name, String(), String.name);
  return [read(base), typleFor([base], (item) => [1].map((base) => item + base))];
}
