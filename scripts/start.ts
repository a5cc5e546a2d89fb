// npm start: shows a program before and after expansion, and runs it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expandAlone } from "../src/standalone/expand";
import { observe } from "./harness";

const NAME = "examples/matches.ts";

/** From the first constant up to `main`, without blank lines. */
function excerpt(code: string): string {
  const start = code.search(/^(export )?const /m);
  return code.slice(start, code.indexOf("export default")).trim().replace(/\n+/g, "\n");
}

async function main(): Promise<void> {
  const source = readFileSync(join(__dirname, "..", NAME), "utf8");
  const expanded = expandAlone({ name: NAME, code: source })?.code ?? source;
  console.log(`--- ${NAME}\n${excerpt(source)}\n\n--- expanded\n${excerpt(expanded)}\n`);
  const { value, thrown } = await observe(expanded, NAME);
  console.log(`--- on a whole user and a broken one, it gives ${value ?? thrown}`);
  if (thrown) process.exitCode = 1;
}

void main();
