const { writeFileSync } = require("node:fs");
const { main } = require(process.env.TRANSFORM === "ts-jest" ? "./typed.ts" : "./untyped.js");

test("reports what ran", () => {
  writeFileSync(process.env.REPORT, JSON.stringify({ result: main(), code: String(main) }));
});
