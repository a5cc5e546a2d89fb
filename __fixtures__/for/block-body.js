import { typleFor } from "typle.macro";

export default function main(log) {
  const word = log("outer") && "word";
  const folded = typleFor(2, (i) => {
    const next = i + 1;
    return word[next];
  });
  const kept = typleFor([3, 4], (n, i) => {
    log(typeof hoisted);
    var hoisted = n * i;
    return hoisted;
  });
  typleFor(2, (i) => log(i));
  return [folded, kept];
}
