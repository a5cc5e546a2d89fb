import { typleConst } from "typle.macro";

export default function main(log) {
  const t = [1, 2, 3];
  for (let i = typleConst(0); i < t.length; i++) log(t[i]);
  for (let i = typleConst(4); i >= 0; i -= 3) log(i);
  for (let bit = typleConst(1); bit < 9; bit <<= 1) log(bit);
  for (let low = typleConst(0), high = 3; low < high; low++, high--) log(low, high);
}
