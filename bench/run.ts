// npm run bench [-- --only <pattern>] [--rounds <n>] [--write]
import { parseArgs } from "node:util";
import { buildMeasure, sizeOf } from "./build";
import type { Case } from "./case";
import { cases } from "./cases";
import { digits, outcomeOf, spread, type Outcome, type Round } from "./outcome";
import { checkMachine, publish } from "./page";
import { runRound } from "./round";
import { findRuntimes, type Runtime } from "./runtimes";

const ROUNDS = 5;

const { values } = parseArgs({
  options: { only: { type: "string" }, rounds: { type: "string" }, write: { type: "boolean" } },
});

async function run(each: Case, runtime: Runtime): Promise<Outcome> {
  const length = Number(values.rounds ?? each.rounds ?? ROUNDS);
  const rounds: Round[] = [];
  while (rounds.length < length) rounds.push(await runRound(each, runtime));
  const outcome = outcomeOf(each, runtime, rounds);
  if (each.kernel) outcome.own += `, ${await sizeOf(each.kernel)} B`;
  return outcome;
}

function print({ title, targets }: Case, { runtime, own, ratios, misses }: Outcome): void {
  console.log(`${title}, on ${runtime.name}: ${own}${misses.length > 0 ? "  MISSED" : ""}`);
  for (const [rival, ratio] of Object.entries(ratios)) {
    const target = runtime.isHeld && targets?.[rival];
    console.log(
      `  ${spread(ratio).padEnd(26)}of ${rival}${target ? ` (at most ${digits(target)})` : ""}`,
    );
  }
}

async function main(): Promise<void> {
  const pattern = new RegExp(values.only ?? "");
  const chosen = cases.filter(({ group, title }) => pattern.test(title) || pattern.test(group));
  if (chosen.length === 0) throw new Error(`no case matches ${values.only}`);
  if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds takes a count, not ${values.rounds}`);
  const runtimes = findRuntimes();
  if (values.write && chosen.length < cases.length) checkMachine(runtimes);
  await buildMeasure();

  const measured = new Map<Case, Outcome[]>();
  const misses: string[] = [];
  for (const each of chosen) {
    const outcomes: Outcome[] = [];
    for (const runtime of each.group === "Programs" && !each.isBuild ? runtimes : [runtimes[0]]) {
      const outcome = await run(each, runtime);
      print(each, outcome);
      outcomes.push(outcome);
      misses.push(...outcome.misses.map((miss) => `  ${each.title}, on ${runtime.name}: ${miss}`));
    }
    measured.set(each, outcomes);
  }
  console.log([`\nTargets missed: ${misses.length}`, ...misses].join("\n"));
  if (values.write) await publish(measured, runtimes);
  if (misses.length > 0) process.exitCode = 1;
}

void main();
