import { BAD_DATA, Failure, raiseExitCode, reasonOf } from "./failure.js";

// Standard error carries errors and, on a terminal, one line of progress that they must not run into.

const FIRST_SHOWN_MS = 500;
const REFRESH_MS = 200;
const ERASE_LINE = "\r\u001b[K";

let nextShown = FIRST_SHOWN_MS;
let showing = false;

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Shows how far into a file the work is, once it has run for a while. */
export function showProgress(name: string, done: number, total: number | undefined): void {
  if (!process.stderr.isTTY || performance.now() < nextShown) return;
  nextShown = performance.now() + REFRESH_MS;
  showing = true;
  const share = total ? ` of ${megabytes(total)} (${Math.floor((100 * done) / total)}%)` : "";
  process.stderr.write(`${ERASE_LINE}${name}: ${megabytes(done)}${share}`);
}

/** Takes the progress line away. */
export function clearProgress(): void {
  if (showing) process.stderr.write(ERASE_LINE);
  showing = false;
}

/** Prints a message. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`wend: ${message}\n`);
}

/** Prints an error, and raises the exit code for it. */
export function report(error: unknown): void {
  say(reasonOf(error));
  raiseExitCode(error instanceof Failure ? error.exitCode : BAD_DATA);
}
