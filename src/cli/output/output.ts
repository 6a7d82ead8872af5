import { codeOf, Failure, reasonOf } from "../failure.js";
import { clearProgress } from "./status.js";

const FLUSH_LENGTH = 256 * 1024;

/** Standard output, in large writes that are waited for, so that a slow reader slows the input and fills no memory. */
class Output {
  #pending = "";

  constructor() {
    // Each write's own callback gets the error.
    process.stdout.on("error", () => {});
  }

  /** Adds text, and tells whether it is time to flush. */
  add(text: string): boolean {
    this.#pending += text;
    return this.#pending.length >= FLUSH_LENGTH;
  }

  async flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = "";
    if (text === "") return;
    if (process.stdout.isTTY) clearProgress();
    const error = await new Promise((resolve) => process.stdout.write(text, resolve));
    if (codeOf(error) === "EPIPE") {
      // The reader has all that it wants, as `head` does.
      clearProgress();
      process.exit();
    }
    if (error) throw new Failure(`cannot write to standard output: ${reasonOf(error)}`);
  }
}

/** The one standard output. */
export const output = new Output();
