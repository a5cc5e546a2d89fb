// npm run fuzz -- --seed S --runs N [--jobs J]
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { runBatch, type Batch } from "./batch";

/** Each batch has a process of its own, so that no host's cache grows without end. */
const BATCH = 2000;

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    runs: { type: "string", default: String(BATCH) },
    jobs: { type: "string", default: String(availableParallelism()) },
    batch: { type: "boolean" },
  },
});
const [seed, runs, jobs] = (["seed", "runs", "jobs"] as const).map((name) => {
  if (/^\d+$/.test(values[name]) && (name === "seed" || Number(values[name]) > 0))
    return Number(values[name]);
  console.error(`--${name} takes a whole number, not \`${values[name]}\``);
  process.exit(2);
});

async function inProcess(first: number): Promise<Batch> {
  const args = ["--batch", `--seed=${seed + first}`, `--runs=${Math.min(BATCH, runs - first)}`];
  const child = fork(__filename, args);
  const crashed = once(child, "close").then(([code]): [Batch] => [
    { reached: {}, failure: `${args.join(" ")} exited with ${code}` },
  ]);
  const [batch] = await Promise.race([once(child, "message"), crashed]);
  return batch;
}

async function main(): Promise<void> {
  const reached: Batch["reached"] = {};
  const failures: string[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < runs && failures.length === 0) {
      const batch = await inProcess((next += BATCH) - BATCH);
      for (const [form, n] of Object.entries(batch.reached))
        reached[form] = (reached[form] ?? 0) + n;
      if (batch.failure) failures.push(batch.failure);
      console.error(`${Math.min(next, runs)} of ${runs} started`);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  const missed = Object.keys(reached).filter((form) => reached[form] === 0);
  if (failures.length === 0 && runs >= BATCH && missed.length > 0)
    failures.push(`never reached: ${missed.join("; ")}`);
  if (failures.length === 0)
    for (const form of Object.keys(reached).sort())
      console.log(String(reached[form]).padStart(8), form);
  console.log(
    failures.join("\n\n") || `${runs} programs from seed ${seed}: plain, Babel and SWC agree`,
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
}

if (values.batch)
  void runBatch(seed, runs).then((batch) => process.send?.(batch, () => process.exit()));
else void main();
