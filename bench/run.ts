// npm run bench [-- --only <pattern>] [--rounds <n>] [--write]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { buildMeasure, MEASURE, sizeOf } from "./build";
import type { Case } from "./case";
import { cases } from "./cases";
import { digits, outcomeOf, spread, type Outcome, type Round } from "./outcome";
import { checkMachine, publish } from "./page";
import { findRuntimes, type Runtime } from "./runtimes";

const ROUNDS = 7;

const { values } = parseArgs({
  options: { only: { type: "string" }, rounds: { type: "string" }, write: { type: "boolean" } },
});

/** The contenders take turns, so that a slow moment of the machine does not fall on one alone. */
function round({ title, contenders }: Case, { path }: Runtime): Round {
  const names = Object.keys(contenders);
  const measured: Round = {};
  for (const name of names)
    measured[name] = JSON.parse(execFileSync(path, [MEASURE, title, name], { encoding: "utf8" }));
  const differing = names.find((name) => measured[name].result !== measured[names[0]].result);
  if (differing) throw new Error(`${title}: ${differing} gives another result than ours`);
  return measured;
}

async function run(each: Case, runtime: Runtime): Promise<Outcome> {
  const length = Number(values.rounds ?? each.rounds ?? ROUNDS);
  const outcome = outcomeOf(
    each,
    runtime,
    Array.from({ length }, () => round(each, runtime)),
  );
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
