// What @babel/cli and @swc/cli do: compile each file of src into dist, with the project's configuration.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";

const { transformFileSync } = await import(process.argv[2]);
mkdirSync("dist");
writeFileSync("dist/package.json", '{ "type": "module" }');
for (const name of readdirSync("src")) {
  const { code } = transformFileSync(`src/${name}`, {
    sourceMaps: "inline",
    sourceFileName: `../src/${name}`,
  });
  writeFileSync(`dist/${name}`, code);
}
