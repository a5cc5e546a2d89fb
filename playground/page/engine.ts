import type { Analysis } from "../engine/analyse";
import type { Program } from "../program";

/** How long work on an outdated program may hold up the current one. */
const PATIENCE_MS = 2000;

const SCRIPT_URL = URL.createObjectURL(new Blob([ENGINE_SCRIPT], { type: "text/javascript" }));

/** Analyses programs in a worker. Only the latest program is answered. */
export class Engine {
  private worker: Worker = this.start();
  private isBusy: boolean = false;
  private waiting: Program | undefined;
  private impatience: number | undefined;

  constructor(
    private readonly onAnalysis: (analysis: Analysis) => void,
    private readonly onFault: (message: string) => void,
  ) {}

  analyse(program: Program): void {
    this.waiting = program;
    if (!this.isBusy) return this.takeNext();
    this.impatience ??= window.setTimeout(() => {
      this.worker.terminate();
      this.worker = this.start();
      this.takeNext();
    }, PATIENCE_MS);
  }

  private start(): Worker {
    const worker = new Worker(SCRIPT_URL);
    worker.onmessage = ({ data }: MessageEvent<Analysis>) => {
      if (!this.waiting) this.onAnalysis(data);
      this.takeNext();
    };
    worker.onerror = ({ message }) => {
      this.onFault(message);
      this.takeNext();
    };
    return worker;
  }

  private takeNext(): void {
    clearTimeout(this.impatience);
    this.isBusy = this.waiting !== undefined;
    if (this.waiting) this.worker.postMessage(this.waiting);
    this.waiting = this.impatience = undefined;
  }
}
