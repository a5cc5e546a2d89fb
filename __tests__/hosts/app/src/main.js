import { report } from "./report.js";
import { check } from "./vector.js";

console.log(report());
check(process.argv.slice(2).map(Number));
