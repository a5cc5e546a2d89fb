import { typleConst } from "typle.macro";

function find(log) {
  search: for (const row of typleConst([10, 20, 30])) {
    for (let column = typleConst(0); column < 3; column++) {
      switch (log(row + column)) {
        case 10:
          continue;
        case 11:
          break;
        case 12:
          continue search;
        case 21:
          break search;
      }
      while (log(column)) break;
      if (row > 20) return "unreached";
    }
  }
  for (const n of typleConst([1, 2])) {
    try {
      if (log(n)) break;
    } finally {
      log("finally");
    }
  }
  for (const n of typleConst([1, 2])) {
    if (typleConst(n === 1)) return n;
  }
}

export default find;
