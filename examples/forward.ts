// One interface for a tuple of its implementations, forwarded by typleImpl.
import { typleConst, typleFor, typleImpl } from "typle.macro";

interface Observer {
  start(task: string): void;
  stop(): void;
}

const METHODS = typleConst(["start", "stop"]);

export default function main(): unknown[] {
  const events: string[] = [];
  const observer = (name: string): Observer => ({
    start: (task) => void events.push(`${name} starts ${task}`),
    stop: () => void events.push(`${name} stops`),
  });

  const nobody: Observer = typleImpl([], METHODS);
  const pair: Observer = typleImpl([observer("log"), observer("clock")], METHODS);
  const nested: Observer = typleImpl([pair, nobody, observer("bell")], METHODS);
  nested.start("lunch");
  const started = events.splice(0);

  const members = typleFor(50, (i) => observer(`member ${i}`));
  const crowd: Observer = typleImpl(members, METHODS);
  crowd.stop();
  return [started, events.length, events.at(-1)];
}
