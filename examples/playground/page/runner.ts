import type { Job, Jobs, View } from "../messages.js";

// Drafting runs no typed code, and compares far more, so it gets longer.
const LIMITS: Record<View, { seconds: number; advice: string }> = {
  paths: { seconds: 3, advice: "Look for an endless loop, or try less data." },
  draft: { seconds: 30, advice: "Try fewer records, or the wend draft command." },
};
const BROKEN = "The worker failed. Check that npm run playground is still running.";

/** A worker once it has loaded, or nothing if it cannot. */
function startWorker(): Promise<Worker | undefined> {
  const worker = new Worker("worker.js");
  return new Promise((resolve) => {
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => resolve(undefined);
  });
}

let spare: Promise<Worker | undefined> | undefined;

/**
 * Runs a job within the time limit. Each has a worker of its own, so nothing that its code leaves behind, such as a
 * timer or a changed global, meets the next one. A job that is aborted stops at once, and never reports.
 */
export async function run<Name extends View>(
  job: Job<Name>,
  signal: AbortSignal,
  report: (report: Jobs[Name]["report"]) => void,
): Promise<void> {
  const starting = spare ?? startWorker();
  spare = undefined;
  const worker = await starting;
  if (signal.aborted) return worker?.terminate();
  if (worker === undefined) return report({ problem: { message: BROKEN } });

  const { port1, port2 } = new MessageChannel();
  const stop = () => {
    clearTimeout(timer);
    port1.close();
    worker.terminate();
    spare ??= startWorker();
  };
  const finish = (result: Jobs[Name]["report"]) => {
    stop();
    if (!signal.aborted) report(result);
  };
  const { seconds, advice } = LIMITS[job.view];
  const problem = { message: `Stopped after ${seconds} seconds. ${advice}` };
  const timer = setTimeout(() => finish({ problem }), seconds * 1000);
  signal.addEventListener("abort", stop);
  port1.onmessage = ({ data }) => finish(data);
  worker.postMessage(job, [port2]);
}
