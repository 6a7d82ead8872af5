import {
  accessSync,
  close,
  closeSync,
  constants,
  fsync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import type { Encoding } from "../../json/decode.js";
import { Failure, MISUSE, reasonOf } from "../failure.js";
import { unreadable } from "../input/chunks.js";
import { encode } from "../input/source.js";
import { say } from "../status.js";
import type { AccessKeeper } from "./access.js";
import { Pending } from "./pending.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const flush = promisify(fsync);

/** The new versions that are not in place yet. Whatever ends the process but `kill -9` removes them. */
const temporaries = new Set<string>();
let isWatching = false;

function watchForExit(): void {
  if (isWatching) return;
  isWatching = true;
  const removeAll = () => {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
  };
  process.on("exit", removeAll);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeAll();
      process.kill(process.pid, signal);
    });
  }
}

/** Freeing the old file can take most of a rename's time. While that is open, it is left to the close, in another thread. */
function renameOver(temporary: string, target: string): Promise<void> {
  // Windows cannot replace a file that is open.
  const old = process.platform === "win32" ? undefined : openSync(target, "r");
  try {
    renameSync(temporary, target);
  } catch (error) {
    if (old !== undefined) closeSync(old);
    throw error;
  }
  return new Promise((resolve) => (old === undefined ? resolve() : close(old, () => resolve())));
}

/** A new version of a file. It grows beside the original, which stays whole until one rename replaces it. */
export class Replacement {
  readonly target: string;
  readonly #original: Stats;
  readonly #temporary: string;
  readonly #pending = new Pending();
  #descriptor: number | undefined;

  /** Make this before the file is read, so that any change to it from then on is noticed. A symlink is followed. */
  constructor(readonly name: string) {
    try {
      this.target = realpathSync.native(name);
      this.#original = statSync(this.target);
    } catch (error) {
      throw unreadable(name, error);
    }
    if (!this.#original.isFile()) throw new Failure(`--write needs a regular file, which ${name} is not`, MISUSE);
    this.#temporary = join(dirname(this.target), `.wend-${Math.random().toString(36).slice(2)}.tmp`);
  }

  #failure(error: unknown): Failure {
    return new Failure(`cannot write ${this.name}, which is left as it was: ${reasonOf(error)}`);
  }

  #write(): number {
    if (this.#descriptor === undefined) {
      watchForExit();
      this.#descriptor = openSync(this.#temporary, "wx", 0o600);
      temporaries.add(this.#temporary);
    }
    writeFileSync(this.#descriptor, this.#pending.take());
    return this.#descriptor;
  }

  /** Adds bytes, or a text in an encoding. */
  add(part: string | Buffer, encoding: Encoding): void {
    try {
      if (this.#pending.add(typeof part === "string" && encoding !== "utf-8" ? encode(part, encoding) : part))
        this.#write();
    } catch (error) {
      throw this.#failure(error);
    }
  }

  /** Puts what was added in the original's place, once it is safely on the disk. */
  async commit(keeper: AccessKeeper): Promise<void> {
    try {
      const { ino, size, mtimeMs, ctimeMs, nlink } = this.#original;
      accessSync(this.target, constants.W_OK);
      const descriptor = this.#write();
      await keeper.keep(this.target, this.#original, this.#temporary, descriptor);
      await flush(descriptor);
      this.#descriptor = undefined;
      closeSync(descriptor);
      const now = statSync(this.target);
      // Replacing another of its hard links, as this run may have done, changes that time too.
      const isTouched = now.ctimeMs !== ctimeMs && now.nlink >= nlink;
      if (now.ino !== ino || now.size !== size || now.mtimeMs !== mtimeMs || isTouched)
        throw new Error("another program changed it meanwhile");
      await renameOver(this.#temporary, this.target);
      temporaries.delete(this.#temporary);
      if (now.nlink > 1) say(`${this.name} is no longer one file with its other hard links, which this did not change`);
    } catch (error) {
      throw this.#failure(error);
    } finally {
      this.discard();
    }
  }

  /** Removes what has not been committed. */
  discard(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    if (temporaries.delete(this.#temporary)) rmSync(this.#temporary, { force: true });
  }
}
