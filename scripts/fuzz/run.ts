// npm run fuzz -- --seed S --runs N [--jobs J] [--engine babel|swc] [--split] [--whole]
// With --whole, a program that differs is shown as it is, which is far quicker than shrinking it.
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { assignForSpread } from "../build/assign-for-spread";
import { MOST_REFUSED, MOST_REFUSED_SPLIT, runBatch, type Batch } from "./batch";
import { ENGINES } from "./compare";

/** Each batch has a process of its own, so that no host's cache grows without end. */
const BATCH = 10_000;
/** A run this long has to reach every form. */
const ENOUGH = 20_000;

const BUNDLE = join(__dirname, "../../node_modules/.cache/fuzz/run.cjs");

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    runs: { type: "string", default: "2000" },
    jobs: { type: "string", default: String(availableParallelism()) },
    engine: { type: "string" },
    split: { type: "boolean" },
    whole: { type: "boolean" },
    batch: { type: "boolean" },
  },
});
const [seed, runs, jobs] = (["seed", "runs", "jobs"] as const).map((name) => {
  if (/^\d+$/.test(values[name]) && (name === "seed" || Number(values[name]) > 0))
    return Number(values[name]);
  console.error(`--${name} takes a whole number, not \`${values[name]}\``);
  process.exit(2);
});

const engines = ENGINES.filter((engine) => engine === (values.engine ?? engine));
if (engines.length === 0) {
  console.error(`--engine takes ${ENGINES.join(" or ")}, not \`${values.engine}\``);
  process.exit(2);
}

async function inProcess(first: number): Promise<Batch> {
  const args = ["--batch", `--seed=${seed + first}`, `--runs=${Math.min(BATCH, runs - first)}`];
  if (values.engine) args.push(`--engine=${values.engine}`);
  if (values.split) args.push("--split");
  if (values.whole) args.push("--whole");
  const child = fork(BUNDLE, args, { execArgv: ["--max-semi-space-size=64"] });
  const crashed = once(child, "close").then(([code]): [Batch] => [
    { reached: {}, refused: 0, failure: `${args.join(" ")} exited with ${code}` },
  ]);
  const [batch] = await Promise.race([once(child, "message"), crashed]);
  return batch;
}

/** tsx names each closure as it is made, which is slow, so the batches run from a bundle of this file. */
async function bundle(): Promise<void> {
  await build({
    plugins: [assignForSpread],
    entryPoints: [__filename],
    outfile: BUNDLE,
    bundle: true,
    platform: "node",
    packages: "external",
    // The harness finds SWC's cache from its own folder, which is as deep as this one.
    define: { __dirname: JSON.stringify(__dirname) },
  });
}

async function main(): Promise<void> {
  await bundle();
  const reached: Batch["reached"] = {};
  const failures: string[] = [];
  let next = 0;
  let refused = 0;
  const work = async (): Promise<void> => {
    while (next < runs && failures.length === 0) {
      const batch = await inProcess((next += BATCH) - BATCH);
      for (const [form, n] of Object.entries(batch.reached))
        reached[form] = (reached[form] ?? 0) + n;
      refused += batch.refused;
      if (batch.failure) failures.push(batch.failure);
      console.error(`${Math.min(next, runs)} of ${runs} started`);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  const missed = Object.keys(reached).filter((form) => reached[form] === 0);
  if (failures.length === 0 && runs >= ENOUGH) {
    if (missed.length > 0) failures.push(`never reached: ${missed.join("; ")}`);
    if (refused > runs * (values.split ? MOST_REFUSED_SPLIT : MOST_REFUSED))
      failures.push(`${refused} of ${runs} programs were refused`);
  }
  if (failures.length === 0)
    for (const form of Object.keys(reached).sort())
      console.log(String(reached[form]).padStart(8), form);
  console.log(
    failures.join("\n\n") ||
      `${runs} programs from seed ${seed}: plain, ${values.split ? "following imports" : engines.join(", ")} agree (${refused} refused)`,
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
}

if (values.batch)
  void runBatch(seed, runs, values.split ? "split" : engines, !values.whole).then((batch) =>
    process.send?.(batch, () => process.exit()),
  );
else void main();
