// One round of a case. A shared machine changes its speed from one second to the next, so the contenders
// warm up one after another, each in its own process, and then take short turns.
import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { MEASURE } from "./build";
import type { Case } from "./case";
import type { Measurement } from "./measure";
import type { Round } from "./outcome";
import type { Runtime } from "./runtimes";

interface Contender {
  measurement: Measurement;
  /** Gives the nanoseconds for a step in one more batch. */
  takeTurn(): Promise<number>;
  stop(): void;
}

async function start({ path }: Runtime, title: string, name: string): Promise<Contender> {
  const child = spawn(path, [MEASURE, title, name], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async <T>(): Promise<T> => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${title}: ${name} ended with no answer`);
    return JSON.parse(value);
  };
  const measurement = await answer<Measurement>();
  // Its cores differ in speed too. Where there is no taskset, this does nothing.
  spawnSync("taskset", ["--pid", "--cpu-list", "0", String(child.pid)]);
  return {
    measurement,
    takeTurn: () => (child.stdin.write("\n"), answer()),
    stop: () => void child.kill(),
  };
}

function turnsOf({ reports, isBuild }: Case): number {
  if (reports === "cold run" || reports === "size") return 0;
  return isBuild ? 5 : 21;
}

export async function runRound(each: Case, runtime: Runtime): Promise<Round> {
  const names = Object.keys(each.contenders);
  const contenders: Contender[] = [];
  try {
    for (const name of names) contenders.push(await start(runtime, each.title, name));
    const results = contenders.map(({ measurement }) => measurement.result);
    const differing = names.find((_, i) => results[i] !== results[0]);
    if (differing) throw new Error(`${each.title}: ${differing} gives another result than ours`);
    for (let turn = 0; turn < turnsOf(each); turn++) {
      for (const { measurement, takeTurn } of contenders) measurement.times.push(await takeTurn());
    }
    return Object.fromEntries(names.map((name, i) => [name, contenders[i].measurement]));
  } finally {
    for (const { stop } of contenders) stop();
  }
}
