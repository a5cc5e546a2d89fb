// Warms up one contender of one case and prints a Measurement, and then times a batch for each line that it
// reads. build.ts bundles this with the macros expanded.
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import { list, type Case, type Step } from "./case";
import { cases } from "./cases";

export interface Measurement {
  /** Nanoseconds for a step, at each turn. A case that takes no turns has the time of its first step. */
  times: number[];
  /** Of the first step alone: its nanoseconds, the process's peak bytes, and how far it raised that. */
  cold: { time: number; peak: number; growth: number };
  /** A digest of what the first steps gave. */
  result: string;
  /** The length of the code that a build gave. */
  size?: number;
}

/** Results are kept, so that no work can be left out. */
const kept: unknown[] = list(16, () => undefined);

function runCalls(step: Step, count: number): void {
  for (let i = 0; i < count; i++) kept[i & 15] = step(i);
}

async function runBuilds(step: Step, count: number): Promise<void> {
  for (let i = 0; i < count; i++) kept[0] = await step(i);
}

/** Waits for processor time as well, as on a busy machine the optimiser needs longer by the clock. */
function timer(seconds: number): () => boolean {
  const end = Date.now() + seconds * 1000;
  const start = process.cpuUsage();
  return () => Date.now() >= end && process.cpuUsage(start).user >= seconds * 1e6;
}

async function measure(
  { isBuild, reports, seconds = isBuild ? 0.8 : 0.15, check = (result) => result }: Case,
  step: Step,
): Promise<void> {
  const time = async (count: number): Promise<number> => {
    const start = process.hrtime.bigint();
    await (isBuild ? runBuilds : runCalls)(step, count);
    return Number(process.hrtime.bigint() - start);
  };
  const peak = (): number => process.resourceUsage().maxRSS * 1024;
  const before = peak();
  const cold = { time: await time(1), peak: peak(), growth: peak() - before };
  const results = isBuild || reports ? [kept[0]] : list(64, (i) => structuredClone(step(i)));
  const checked = await Promise.all(results.map((each) => check(each as never)));
  const result = createHash("sha256").update(JSON.stringify(checked)).digest("hex");
  const report = (measurement: Measurement): void => console.log(JSON.stringify(measurement));
  if (reports === "cold run") return report({ times: [cold.time], cold, result });
  if (reports === "size")
    return report({ times: [cold.time], cold, result, size: String(kept[0]).length });

  const batch = isBuild ? 1e8 : 5e6;
  let count = 1;
  if (cold.time < 5 * batch) while ((await time(count)) < batch) count *= 2;
  let best = Infinity;
  let isOver = timer(seconds);
  for (let batches = 0; batches < 1 || !isOver(); batches++) {
    const each = (await time(count)) / count;
    // Code that has just become much faster may have another compiler still to come.
    if (!isBuild && each < 0.8 * best) isOver = timer(seconds);
    best = Math.min(best, each);
  }
  report({ times: [], cold, result });
  const turns = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
  while (!(await turns.next()).done) console.log(JSON.stringify((await time(count)) / count));
}

async function main([title, name]: string[]): Promise<void> {
  const chosen = cases.find((each) => each.title === title) as Case;
  await measure(chosen, await chosen.contenders[name]());
}

void main(process.argv.slice(2));
