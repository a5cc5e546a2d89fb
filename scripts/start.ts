import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expandWithBabel, observe } from "./harness";

const NAME = "examples/zip.ts";

async function main(): Promise<void> {
  const source = readFileSync(join(__dirname, "..", NAME), "utf8");
  const expanded = expandWithBabel(source, NAME);
  console.log(`--- ${NAME} ---\n\n${source}\n--- expanded ---\n\n${expanded}\n`);
  const { value, thrown } = await observe(expanded, NAME);
  console.log(`--- the expanded code gives ---\n\n${value ?? thrown}`);
  if (thrown) process.exitCode = 1;
}

void main();
