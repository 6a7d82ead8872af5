import { Failure, reasonOf, systemCodeOf } from "../failure.js";
import { clearProgress } from "../status.js";
import { Pending } from "./pending.js";

/** Standard output, in large writes that are waited for, so that a slow reader slows the input and fills no memory. */
class Output {
  readonly #pending = new Pending();
  hasFailed = false;

  constructor() {
    // Each write's own callback gets the error.
    process.stdout.on("error", () => {});
  }

  /** Adds text, and tells whether it is time to flush. */
  add(text: string | Buffer): boolean {
    return this.#pending.add(text);
  }

  async flush(): Promise<void> {
    const bytes = this.#pending.take();
    if (bytes.length === 0) return;
    if (process.stdout.isTTY) clearProgress();
    const error = await new Promise((resolve) => process.stdout.write(bytes, resolve));
    if (systemCodeOf(error) === "EPIPE") {
      // The reader has all that it wants, as `head` does.
      clearProgress();
      process.exit();
    }
    this.hasFailed ||= Boolean(error);
    if (error) throw new Failure(`cannot write to standard output: ${reasonOf(error)}`);
  }
}

/** The one standard output. */
export const output = new Output();
