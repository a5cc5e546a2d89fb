import { typleConst } from "typle.macro";

export default function main(log) {
  for (let i = typleConst(0); i < 4; i++) {
    switch (typleConst(i)) {
      case 0:
        log("zero");
      // falls through
      default:
        log("default");
        break;
      case 1:
        if (log(i)) break;
        log("unreached");
        break;
      case 2: {
        const two = log("two");
        log(two);
        continue;
      }
    }
    log("after", i);
  }
  switch (typleConst(1)) {
    case 0:
      let shared;
      break;
    case 1:
      return () => shared;
  }
}
