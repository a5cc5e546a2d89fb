import { typleConst } from "typle.macro";

function* each() {
  for (const n of typleConst([1, 2])) yield n;
}

export default async function main(log) {
  const readers = [];
  for (let i = typleConst(0); i < 2; i++) {
    let own = await log(i);
    readers.push(() => own++ + i);
  }
  for (const x of typleConst([log("p"), log("q")])) {
    class Box {
      value = x;
    }
    readers.push(() => new Box().value);
  }
  return [readers.map((read) => [read(), read()]), [...each()]];
}
