import { randomBytes } from "node:crypto";
import { constants, rmSync, type Stats } from "node:fs";
import { access, type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Failure, reasonOf } from "../failure.js";
import type { AccessKeeper } from "./access.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A new version of a file. It grows beside the original, which stays whole until one rename replaces it. */
export class Replacement {
  #handle: FileHandle | undefined;
  readonly #temporary: string;

  private constructor(
    readonly name: string,
    readonly target: string,
    readonly original: Stats,
  ) {
    this.#temporary = join(dirname(target), `.wend-${randomBytes(6).toString("hex")}.tmp`);
  }

  /** Call this before the file is read, so that any change to it from then on is noticed. A symlink is followed. */
  static async of(file: string): Promise<Replacement> {
    const target = await realpath(file);
    return new Replacement(file, target, await stat(target));
  }

  readonly #onSignal = (signal: NodeJS.Signals) => {
    this.#removeTemporary();
    process.kill(process.pid, signal);
  };

  #removeTemporary(): void {
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    rmSync(this.#temporary, { force: true });
  }

  async #attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw new Failure(`cannot write ${this.name}, which is left as it was: ${reasonOf(error)}`);
    }
  }

  write(parts: readonly Buffer[]): Promise<void> {
    return this.#attempt(async () => {
      if (this.#handle === undefined) {
        for (const signal of SIGNALS) process.on(signal, this.#onSignal);
        this.#handle = await open(this.#temporary, "wx", 0o600);
      }
      await this.#handle.writeFile(Buffer.concat(parts));
    });
  }

  /** Puts what was written in the original's place. */
  commit(keeper: AccessKeeper): Promise<void> {
    return this.#attempt(async () => {
      const { ino, size, mtimeMs, ctimeMs } = this.original;
      await access(this.target, constants.W_OK);
      if (this.#handle) await keeper.keep(this.target, this.original, this.#temporary, this.#handle);
      await this.#handle?.sync();
      await this.#handle?.close();
      const now = await stat(this.target);
      if (now.ino !== ino || now.size !== size || now.mtimeMs !== mtimeMs || now.ctimeMs !== ctimeMs)
        throw new Error("another program changed it meanwhile");
      await rename(this.#temporary, this.target);
    });
  }

  /** Cleans up, with or without a commit. */
  async close(): Promise<void> {
    await this.#handle?.close();
    if (this.#handle) this.#removeTemporary();
  }
}
