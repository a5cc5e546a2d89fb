import type { Program } from "../program";
import type { Report } from "../sandbox/worker";

/**
 * Runs `program` until it is done or `stop` fires. It gets a worker, so that the page stays alive, in a frame
 * that has no origin and whose policy allows no request. Removing the frame ends the worker.
 */
export function runInSandbox(
  program: Program,
  stop: AbortSignal,
  hear: (report: Report) => void,
): Promise<void> {
  return new Promise((resolve) => {
    const frame = Object.assign(document.createElement("iframe"), { hidden: true });
    const { port1: reports, port2 } = new MessageChannel();
    const end = (): void => {
      reports.close();
      frame.remove();
      resolve();
    };
    stop.addEventListener("abort", end);
    reports.onmessage = ({ data }: MessageEvent<Report>) => {
      hear(data);
      if (data.kind === "done") end();
    };
    frame.sandbox.add("allow-scripts");
    frame.srcdoc = SANDBOX_FRAME;
    frame.onload = () =>
      frame.contentWindow?.postMessage({ script: SANDBOX_SCRIPT, program }, "*", [port2]);
    document.body.append(frame);
  });
}
