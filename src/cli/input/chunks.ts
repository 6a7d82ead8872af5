import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { stat } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { Failure, MISUSE, reasonOf, systemCodeOf } from "../failure.js";
import { showProgress } from "../status.js";
import { MAX_BYTES } from "./limits.js";

/** The file name that means standard input. */
export const STDIN = "-";

const CHUNK_BYTES = 256 * 1024;

/** A file of up to this size that is likely one record is read at once, which spares joining its chunks. */
const WHOLE_BYTES = MAX_BYTES / 4;

/** What messages call an input. */
export const nameOf = (file: string): string => (file === STDIN ? "standard input" : file);

/** Whether two names lead to one file. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((name) => stat(name).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** The failure for a file that cannot be opened or read. */
export function unreadable(file: string, error: unknown): Failure {
  const isPattern = systemCodeOf(error) === "ENOENT" && /[*?]|\[.+\]|\{.*,.*\}/.test(file);
  const advice = isPattern
    ? ". Only the shell expands a pattern (glob), and only if it is not in quotes and matches a file"
    : "";
  return new Failure(`cannot read ${nameOf(file)}: ${reasonOf(error)}${advice}`, MISUSE);
}

/** A regular file never keeps its reader waiting, and asking another thread for it would cost more than the read. */
async function* chunksOfFile(file: string, size: number, isOneRecord: boolean): AsyncGenerator<Buffer> {
  const room = Buffer.allocUnsafe(size > 0 && size < (isOneRecord ? WHOLE_BYTES : CHUNK_BYTES) ? size : CHUNK_BYTES);
  const descriptor = openSync(file, "r");
  try {
    for (;;) {
      const length = readSync(descriptor, room);
      if (length === 0) return;
      yield room.subarray(0, length);
      // Signals are handled only between turns of the event loop.
      if (length >= CHUNK_BYTES) await setImmediate();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes of a file, or of standard input, with progress on a terminal. A chunk may overwrite the last. */
export async function* readChunks(file: string, isOneRecord: boolean): AsyncGenerator<Buffer> {
  try {
    const stats = file === STDIN ? undefined : statSync(file);
    const stream = stats?.isFile()
      ? chunksOfFile(file, stats.size, isOneRecord)
      : stats
        ? createReadStream(file)
        : process.stdin;
    let done = 0;
    for await (const chunk of stream) {
      done += chunk.length;
      showProgress(nameOf(file), done, stats?.size);
      yield chunk;
    }
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** Chunks as one buffer, which may have up to `MAX_BYTES`. */
export async function readWhole(chunks: AsyncIterable<Buffer>, refusal: () => Failure): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw refusal();
    parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}
