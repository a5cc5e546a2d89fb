import { typleConst, typleFor } from "typle.macro";

export default function main(log) {
  for (const n of typleConst([0, 1])) {
    if (typleConst(n === 0)) log("zero");
    else if (typleConst(n > 5)) {
      var never = typleFor(log, log);
    } else {
      const only = log(n);
      log(only, never);
    }
    typleConst(n) && log("truthy");
    log(typleConst(n) || "falsy", typleConst(n < 2) ? n : typleFor);
  }
  if (typleConst(true)) return "early";
  return typleFor(log, log);
}
