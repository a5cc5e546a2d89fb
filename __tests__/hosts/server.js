import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";

const running = [];

afterEach(async () => {
  for (const child of running.splice(0).filter(({ exitCode }) => exitCode === null)) {
    // With its group, as a host may have started workers.
    process.kill(-child.pid, "SIGKILL");
    await once(child, "exit");
  }
});

/** Runs a command of the project until the test ends. Gives a function for all that it has printed. */
export function start({ folder, env }, command, ...args) {
  const child = spawn(command, args, { cwd: folder, env, detached: true });
  running.push(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return () => output;
}

/** Asks until the answer matches, and gives the match. */
export async function eventually(ask, pattern, log = () => "") {
  for (const end = Date.now() + 120_000; ; await delay(100)) {
    const answer = await (async () => ask())().catch(String);
    const match = pattern.exec(answer);
    if (match) return match;
    if (Date.now() > end) throw new Error(`${pattern} never matched:\n${answer}\n${log()}`);
  }
}
