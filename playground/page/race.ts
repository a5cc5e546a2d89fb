// Runs the plain and the expanded program, one after the other, and compares them.
import type { Analysis } from "../engine/analyse";
import type { Program } from "../program";
import { byId, element } from "./dom";
import { formatRatio, formatTime } from "./format";
import { runInSandbox } from "./sandbox";

interface Outcome {
  /** What it logged, returned and threw. */
  transcript: string;
  threw: boolean;
  nanoseconds?: number;
}

/** Times closer than this may be noise. */
const LEAST_RATIO = 1.15;

const MOST_SHOWN = 5000;

/** One program's row. */
class Lane {
  private readonly bar = element("span", "bar");
  private readonly time = element("span", "time");
  private readonly output = element("pre", "output");

  constructor(name: string) {
    const track = element("span", "track", this.bar);
    const parts = [element("span", "name", name), track, this.time, this.output];
    byId("lanes").append(element("div", `lane ${name.toLowerCase()}`, ...parts));
  }

  async run(program: Program | undefined, stop: AbortSignal): Promise<Outcome | undefined> {
    if (!program) this.time.textContent = "not built";
    if (!program || stop.aborted) return undefined;
    let transcript = "";
    let threw = false;
    let outcome: Outcome | undefined;
    this.time.textContent = "running";
    this.bar.classList.add("running");
    await runInSandbox(program, stop, (report) => {
      if (report.kind === "done") outcome = { transcript, threw, nanoseconds: report.nanoseconds };
      else {
        threw ||= report.kind === "thrown";
        transcript += `${report.kind} ${report.text}\n`;
        this.output.append(element("span", report.kind, shorten(report.text)));
      }
    });
    this.bar.classList.remove("running");
    const { nanoseconds } = outcome ?? {};
    this.time.textContent = nanoseconds ? formatTime(nanoseconds) : outcome ? "no time" : "stopped";
    return outcome;
  }

  fill(share: number): void {
    this.bar.style.width = `${100 * share}%`;
  }
}

export class Race {
  private running: AbortController | undefined;

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  async start(analysis: Promise<Analysis>): Promise<void> {
    this.clear();
    const controller = new AbortController();
    const { signal } = controller;
    this.setRunning(controller);
    const lanes = [new Lane("Plain"), new Lane("Expanded")];
    const { runnable } = await analysis;
    const plain = await lanes[0].run(runnable.plain, signal);
    const expanded = await lanes[1].run(runnable.expanded, signal);
    if (signal.aborted) return;
    this.setRunning(undefined);
    if (!plain || !expanded) return announce("Only the plain program ran", "warning");
    const times = [plain.nanoseconds ?? 0, expanded.nanoseconds ?? 0];
    lanes.forEach((lane, i) => lane.fill(times[i] && times[i] / Math.max(...times)));
    if (plain.threw && expanded.threw) announce("Both threw", "warning");
    else if (plain.transcript !== expanded.transcript) announce("The results differ", "error");
    else if (!plain.transcript) announce("Nothing to show: export a default function", "warning");
    else announce(`Same result${compareTimes(times)}`, "good");
  }

  stop(): void {
    if (!this.running) return;
    this.running.abort();
    this.setRunning(undefined);
    announce("Stopped", "warning");
  }

  clear(): void {
    this.stop();
    announce("", "");
    byId("lanes").replaceChildren();
    byId("race").classList.remove("outdated");
  }

  /** The results stay, faded, to be compared with those of the next run. */
  outdate(): void {
    this.stop();
    byId("race").classList.add("outdated");
  }

  private setRunning(running: AbortController | undefined): void {
    byId("run-label").textContent = running ? "Stop" : "Run";
    byId("run").classList.toggle("running", running !== undefined);
    this.running = running;
  }
}

function shorten(text: string): string {
  return text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text;
}

function compareTimes([plain, expanded]: number[]): string {
  if (!plain || !expanded) return "";
  if (plain > expanded * LEAST_RATIO) return `, ${formatRatio(plain / expanded)} faster`;
  if (expanded > plain * LEAST_RATIO) return `, ${formatRatio(expanded / plain)} slower`;
  return ", about as fast";
}

function announce(verdict: string, tone: string): void {
  Object.assign(byId("verdict"), { textContent: verdict, className: tone });
}
