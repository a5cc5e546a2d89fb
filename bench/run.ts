// npm run bench [-- --only <pattern>] [--rounds <n>] [--write]
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions } from "esbuild";
import { format, resolveConfig } from "prettier";
import { expandMacros } from "../scripts/build/code";
import type { Case } from "./case";
import { cases } from "./cases";
import { chart } from "./chart";
import type { Measurement } from "./measure";
import { isMissed, outcomeOf, rowsOf, tables, type Outcome } from "./report";

const MEASURE = "bench/dist/measure.mjs";
const PAGE = "docs/performance.md";
const bundling: BuildOptions = {
  bundle: true,
  format: "esm",
  platform: "node",
  plugins: [expandMacros],
};

const { values } = parseArgs({
  options: {
    only: { type: "string" },
    rounds: { type: "string", default: "7" },
    write: { type: "boolean" },
  },
});

/** The contenders take turns, so that a slow moment of the machine does not fall on one alone. */
function round({ title, contenders }: Case): Record<string, Measurement> {
  const entries = Object.keys(contenders).map((name): [string, Measurement] => [
    name,
    JSON.parse(execFileSync(process.execPath, [MEASURE, title, name], { encoding: "utf8" })),
  ]);
  const differing = entries.find(([, { result }]) => result !== entries[0][1].result);
  if (differing) throw new Error(`${title}: ${differing[0]} gives another result than ours`);
  return Object.fromEntries(entries);
}

async function sizeOf(kernel: string): Promise<number> {
  const stdin = { contents: `export { ${kernel} } from "./kernels";`, resolveDir: "bench" };
  const { outputFiles } = await build({ ...bundling, stdin, minify: true, write: false });
  return gzipSync(outputFiles[0].contents).length;
}

async function publish(outcomes: Outcome[]): Promise<void> {
  const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}, ${values.rounds} rounds.`;
  const figures = `<!-- figures -->\n\n${machine}\n\n${tables(outcomes)}\n\n<!-- end of figures -->`;
  const page = readFileSync(PAGE, "utf8").replace(
    /<!-- figures -->[^]*<!-- end of figures -->/,
    () => figures,
  );
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  writeFileSync("docs/performance.svg", chart(outcomes));
}

async function main(): Promise<void> {
  const chosen = cases.filter(({ title }) => new RegExp(values.only ?? "").test(title));
  if (chosen.length === 0) throw new Error(`no case matches ${values.only}`);
  if (values.write && values.only)
    throw new Error("--write publishes one whole run, so it cannot go with --only");
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds takes a count, not ${values.rounds}`);
  await build({ ...bundling, entryPoints: ["bench/measure.ts"], outfile: MEASURE });

  console.log(
    "| Case | Ours | Gzipped | Against | Our time as a share of theirs (spread) | Target |",
  );
  const outcomes: Outcome[] = [];
  for (const each of chosen) {
    const rounds = Array.from({ length: Number(values.rounds) }, () => round(each));
    const outcome = {
      ...outcomeOf(each, rounds),
      size: each.kernel ? await sizeOf(each.kernel) : undefined,
    };
    console.log(rowsOf(outcome).join("\n"));
    outcomes.push(outcome);
  }
  console.log(
    `Targets missed: ${outcomes.flatMap(({ comparisons }) => comparisons).filter(isMissed).length}`,
  );
  if (values.write) await publish(outcomes);
}

void main();
