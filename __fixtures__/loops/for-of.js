import { typleConst } from "typle.macro";

export default function main(log) {
  const t = [log("a"), log("b")];
  for (const x of typleConst(t)) log(x);
  for (const i of typleConst(t.keys())) log(i);
  for (const [i, x] of typleConst(t.entries())) t[1] = log(x + i);
  for (const entry of typleConst(t).entries()) log(entry);
  for (let x of typleConst(t)) log((x += "!"));
  for (const { length } of typleConst(t)) {
    const t = length;
    log(t);
  }
  for (var last of typleConst(t));
  for (var none of typleConst([]));
  for (none of typleConst([1, 2])) log(none);
  return [last, none];
}
