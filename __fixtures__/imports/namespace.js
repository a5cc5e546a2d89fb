import * as m from "typle.macro";

export default function main() {
  const t = [1, 2];
  m.typle(t);
  return m["typleFor"](t, (x) => m.typleConst(x + 1));
}
