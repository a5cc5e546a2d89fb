import { typleConst } from "typle.macro";

export default function main(log) {
  function count() {
    const both = typleConst([log, later[0]]);
    return both.length;
  }
  const later = [log(1), 2];
  return count();
}
