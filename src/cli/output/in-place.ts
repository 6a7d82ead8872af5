import type { Source } from "../input/source.js";
import { report, say } from "../status.js";
import { AccessKeeper } from "./access.js";
import type { Rejects } from "./rejects.js";
import { Replacement } from "./replacement.js";
import type { Sink } from "./sink.js";

/** Each holds a file open. */
const MAX_COMMITS = 64;

/** Writes files in place. Waiting for the disk takes longer than editing a small file, so the next ones go ahead. */
export class InPlace {
  readonly #keeper: AccessKeeper;
  /** The commits under way, by their targets. */
  readonly #commits = new Map<string, Promise<void>>();
  #written = 0;
  #hasFailed = false;

  constructor(readonly files: readonly string[]) {
    this.#keeper = new AccessKeeper(files);
  }

  /** Replaces a file with what `fill` puts in the sink for its source. */
  async rewrite(
    file: string,
    rejects: Rejects | undefined,
    fill: (sinkFor: (source: Source) => Sink) => Promise<void>,
  ) {
    let replacement = new Replacement(file);
    const { target } = replacement;
    if (this.#commits.has(target) || this.#commits.size >= MAX_COMMITS) {
      await (this.#commits.get(target) ?? this.#commits.values().next().value);
      replacement = new Replacement(file);
    }
    const finish = async (isWorthWriting: boolean) => {
      if (!isWorthWriting) return;
      await rejects?.sync();
      const commit = replacement.commit(this.#keeper).then(
        () => {
          this.#written++;
        },
        (error) => {
          this.#hasFailed = true;
          report(error);
        },
      );
      this.#commits.set(
        target,
        commit.finally(() => this.#commits.delete(target)),
      );
    };
    try {
      await fill(({ mark, encoding }) => {
        const add = (part: string | Buffer) => replacement.add(part, encoding);
        add(mark);
        return { keep: add, replace: (_, text) => add(text), finish };
      });
    } finally {
      if (!this.#commits.has(target)) replacement.discard();
    }
  }

  /** Waits until every file is in place. If one failed, in reading or in writing, it says that others were written. */
  async settle(wereAllRead: boolean): Promise<void> {
    await Promise.all(this.#commits.values());
    if (this.#written === 0 || (wereAllRead && !this.#hasFailed)) return;
    say(
      `${this.#written} of ${this.files.length} files ${this.#written === 1 ? "was" : "were"} written. The rest are as they were`,
    );
  }
}
