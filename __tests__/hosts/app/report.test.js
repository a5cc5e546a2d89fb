import { writeFileSync } from "node:fs";
import { report } from "./src/report.js";
import { dot } from "./src/vector.js";

test("the application runs", () => {
  expect(dot([1, 0, 0], [5, 6, 7])).toBe(5);
  writeFileSync("seen.json", JSON.stringify({ result: report(), code: String(dot) }));
});
