import { type FileHandle, open, stat } from "node:fs/promises";
import { decode } from "../../json/decode.js";
import { Failure, MISUSE, reasonOf } from "../failure.js";
import { isSameFile, STDIN } from "../input/chunks.js";
import type { Piece } from "../input/piece.js";
import { encode, type Source } from "../input/source.js";

/** A piece as UTF-8, or as it is if it is not valid text. A match that had a key of its own gets an object for it. */
function bytesToKeep({ encoding }: Source, piece: Piece): Buffer {
  const { match } = piece;
  const keyed = match?.label.length
    ? [encode("{", encoding), match.label, piece.bytes, encode("}", encoding)]
    : [piece.bytes];
  const bytes = Buffer.concat(match ? keyed : [piece.before, piece.bytes, piece.after]);
  try {
    return encoding === "utf-8" ? bytes : Buffer.from(decode(bytes, encoding));
  } catch {
    return bytes;
  }
}

/** Whether a file keeps some users out. Its bad records must not become open to them. */
async function isPrivate(file: string): Promise<boolean> {
  const found = file === STDIN ? undefined : await stat(file).catch(() => undefined);
  return found !== undefined && (found.mode & 0o004) === 0;
}

/** The file that bad records are set aside in. It is appended to, since it may hold the only copy of earlier ones. */
export class Rejects {
  count = 0;

  private constructor(
    readonly name: string,
    readonly handle: FileHandle,
  ) {}

  static async open(name: string, others: readonly string[]): Promise<Rejects> {
    let mode = 0o666;
    for (const other of others) {
      if (await isPrivate(other)) mode = 0o600;
      if (await isSameFile(name, other))
        throw new Failure(`--rejects needs a file of its own, but ${name} is also read`, MISUSE);
    }
    try {
      const handle = await open(name, "a+", mode);
      const { size } = await handle.stat();
      const ended = size === 0 || (await handle.read(Buffer.alloc(1), 0, 1, size - 1)).buffer[0] === 10;
      if (!ended) await handle.appendFile("\n");
      return new Rejects(name, handle);
    } catch (error) {
      throw new Failure(`cannot write ${name}: ${reasonOf(error)}`, MISUSE);
    }
  }

  async add(source: Source, piece: Piece): Promise<void> {
    const bytes = bytesToKeep(source, piece);
    await this.handle
      .appendFile(bytes.at(-1) === 10 ? bytes : Buffer.concat([bytes, Buffer.from("\n")]))
      .catch((error) => {
        throw new Failure(`cannot write ${this.name}: ${reasonOf(error)}`);
      });
    this.count++;
  }

  /** Makes the records durable, before the file that they came from loses them. */
  async sync(): Promise<void> {
    if (this.count > 0 && (await this.handle.stat()).isFile()) await this.handle.sync();
  }
}
