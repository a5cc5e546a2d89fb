import { typleFor } from "typle.macro";

function* ask() {
  return typleFor([yield "first", yield "second"], (answer) => {
    const loud = answer + "!";
    return loud;
  });
}

export default async function main(log) {
  const asking = ask();
  const waited = log(true) && typleFor([await log(1), 2], (n) => n + log(n));
  return [
    waited,
    asking.next(),
    asking.next("a"),
    asking.next("b"),
    await Promise.all(typleFor(2, async (i) => await i)),
  ];
}
