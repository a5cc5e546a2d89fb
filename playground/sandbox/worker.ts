// Runs one program, once for its result and then for its time.
import { Buffer } from "buffer";
import { inspect } from "node-inspect-extracted";
import type { Program } from "../program";
import { load } from "./load";
import { timeCalls, type Main } from "./time";

export type Report =
  | { kind: "log" | "result" | "thrown"; text: string }
  /** The last. There is no time without a default export that returns. */
  | { kind: "done"; nanoseconds?: number };

const MOST_LOGS = 100;

/** Results are compared by their text, so none of it is left out. */
const IN_FULL = {
  depth: null,
  maxArrayLength: null,
  maxStringLength: null,
  compact: true,
  breakLength: Infinity,
};

const report: (message: Report) => void = postMessage.bind(globalThis);

function show(value: unknown): string {
  return value instanceof Error ? String(value) : inspect(value, IN_FULL);
}

let logsLeft = MOST_LOGS;

function log(...values: unknown[]): void {
  if (logsLeft < 0) return;
  const parts = values.map((value) => (typeof value === "string" ? value : show(value)));
  const text = logsLeft-- > 0 ? parts.join(" ") : `… only ${MOST_LOGS} logs are shown`;
  report({ kind: "log", text });
}

async function run(program: Program): Promise<number | undefined> {
  const main = load(program).default;
  if (typeof main !== "function") return undefined;
  const returned: unknown = main();
  report({ kind: "result", text: show(await returned) });
  logsLeft = -1;
  return timeCalls(main as Main, returned instanceof Promise);
}

function fail(error: unknown): void {
  report({ kind: "thrown", text: show(error) });
  report({ kind: "done" });
}

// An error inside a result would show its stack, whose lines differ between the two programs.
Error.stackTraceLimit = 0;
// The examples are written for Node.
Object.assign(globalThis, { Buffer });
Object.assign(console, { log, info: log, warn: log, error: log, debug: log });
addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error);
});
addEventListener("unhandledrejection", ({ reason }) => fail(reason));

onmessage = ({ data }: MessageEvent<Program>) =>
  run(data).then((nanoseconds) => report({ kind: "done", nanoseconds }), fail);
