// Measures one contender of one case, and prints a Measurement. run.ts bundles this with the macros expanded.
import { list, type Case, type Step } from "./case";
import { cases } from "./cases";

export interface Measurement {
  /** Nanoseconds for a step, in the fastest batch: other work on the machine only ever adds time. */
  time: number;
  /** Of the first step alone: its nanoseconds, the process's peak bytes, and how far it raised that. */
  cold: { time: number; peak: number; growth: number };
  result: string;
}

/** Results are kept, so that no work can be left out. */
const kept: unknown[] = list(16, () => undefined);

function runCalls(step: Step, count: number): void {
  for (let i = 0; i < count; i++) kept[i & 15] = step(i);
}

async function runBuilds(step: Step, count: number): Promise<void> {
  for (let i = 0; i < count; i++) kept[0] = await step(i);
}

async function measure(
  { isBuild, reports, seconds = isBuild ? 1.5 : 0.25, check = (result) => result }: Case,
  step: Step,
): Promise<Measurement> {
  const time = async (count: number): Promise<number> => {
    const start = process.hrtime.bigint();
    await (isBuild ? runBuilds : runCalls)(step, count);
    return Number(process.hrtime.bigint() - start);
  };
  const peak = (): number => process.resourceUsage().maxRSS * 1024;
  const before = peak();
  const cold = { time: await time(1), peak: peak(), growth: peak() - before };
  const results = isBuild ? [kept[0]] : list(64, (i) => structuredClone(step(i)));
  const result = JSON.stringify(await Promise.all(results.map((each) => check(each as never))));
  if (reports === "cold run") return { time: cold.time, cold, result };

  let count = 1;
  while ((await time(count)) < (isBuild ? 1e8 : 1e7)) count *= 2;
  let best = Infinity;
  const end = Date.now() + seconds * 1000;
  for (let batches = 0; batches < 3 || Date.now() < end; batches++)
    best = Math.min(best, (await time(count)) / count);
  return { time: best, cold, result };
}

async function main([title, name]: string[]): Promise<void> {
  const chosen = cases.find((each) => each.title === title) as Case;
  console.log(JSON.stringify(await measure(chosen, await chosen.contenders[name]())));
}

void main(process.argv.slice(2));
