import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildRunTime, buildTools } from "./code";
import { buildTypes } from "./types";

async function main(): Promise<void> {
  process.chdir(join(__dirname, "../.."));
  rmSync("dist", { recursive: true, force: true });
  await buildRunTime(["src/index.ts", "src/tuple/index.ts"]);
  await buildTools();
  buildTypes();
  writeFileSync("dist/.built", "");
}

void main();
