export type Main = () => unknown;

/** Long beside a clock that may tick once a millisecond, and short enough to run undisturbed. */
const BATCH_MS = 10;
const TOTAL_MS = 500;

/** Each result goes here, so that the work for it cannot be dropped. */
const sink: { result?: unknown } = {};

function repeat(main: Main, calls: number): void {
  for (let i = 0; i < calls; i++) sink.result = main();
}

async function repeatAsync(main: Main, calls: number): Promise<void> {
  for (let i = 0; i < calls; i++) sink.result = await main();
}

/** Nanoseconds a call in the fastest batch: the others were not yet optimised, or were disturbed. */
export async function timeCalls(main: Main, isAsync: boolean): Promise<number> {
  const deadline = performance.now() + TOTAL_MS;
  let fastest = Infinity;
  for (let calls = 1; fastest === Infinity || performance.now() < deadline;) {
    const start = performance.now();
    await (isAsync ? repeatAsync : repeat)(main, calls);
    const elapsed = performance.now() - start;
    if (elapsed < BATCH_MS) calls *= 2;
    else fastest = Math.min(fastest, elapsed / calls);
  }
  return fastest * 1e6;
}
