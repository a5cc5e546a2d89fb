import { typleFor } from "typle.macro";
import { report } from "./src/report.js";

function evalIsBlocked(): boolean {
  try {
    return !new Function("return true")();
  } catch {
    return true;
  }
}

const marks: [string, string] = typleFor(2, (i: number) => `#${i}`);
document.body.textContent = `${report()} ${marks.join("")} blocked: ${evalIsBlocked()}`;
