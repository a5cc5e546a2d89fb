import { typle, typleConst } from "typle.macro";

class Base {
  size() {
    return 1;
  }
}

class Bag extends Base {
  #weight = 2;
  size(t) {
    typle(t, { max: 1 });
    return super.size() + t.length;
  }
  weigh(t) {
    typle(t, { max: 1 });
    return this.#weight * t.length;
  }
}

function count(t) {
  typle(t, { max: 1 });
  return arguments.length;
}

function watched(t) {
  let total = 0;
  const read = () => total;
  typle(t, { max: 1 });
  total += t.length;
  return read();
}

async function wait(t) {
  typle(t, { max: 1 });
  for (const x of typleConst(t)) return await x;
}

function scan(rows, log) {
  for (const row of rows) {
    typle(row, { unroll: 1 });
    if (typleConst(row.length === 0)) break;
    log(row.length);
  }
}

export default async (log) => [
  new Bag().size([0]),
  new Bag().weigh([0]),
  count([], 1),
  watched([0]),
  await wait([4]),
  scan([[1], [1, 2], [], [1]], log),
];
