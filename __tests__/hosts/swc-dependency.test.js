import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { project } from "./project";

const BUILD = `
  const config = { ...require("./rspack.config.js"), mode: "none", entry: "./entry.js" };
  require("@rspack/core").rspack(config, (error, stats) => console.log(String(error ?? stats)));`;

test("Rspack warns of a dependency that the SWC plugin cannot expand, and the bundle runs", () => {
  const { folder, run } = project("rspack-swc");
  mkdirSync(join(folder, "node_modules/vec"), { recursive: true });
  const files = {
    "node_modules/vec/index.js":
      'import { typleFor } from "typle.macro";\nexport const upTo = (n) => typleFor(n, String);',
    "entry.js": 'import { upTo } from "vec"; console.log(upTo(2).join());',
    "build.js": BUILD,
  };
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
  expect(run("node build.js")).toMatch(/WARNING[^]*vec\/index.js:2:37 typle\(unknown-length\)/);
  expect(run("node dist/main.js")).toBe("0,1\n");
});
