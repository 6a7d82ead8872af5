import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { detectEncoding, type Encoding } from "../../json/decode.js";
import { JsonError } from "../../json/error.js";
import { Failure, MISUSE, reasonOf } from "../failure.js";
import { showProgress } from "../output/status.js";
import { type JsonRecord, tryRecord } from "./records.js";
import { type Piece, splitRecords } from "./split.js";

/** The file name that means standard input. */
export const STDIN = "-";

const CHUNK_BYTES = 64 * 1024;

/** An input that has been looked at far enough to know its encoding. */
export interface Source {
  /** The name in messages. */
  readonly name: string;
  readonly encoding: Encoding;
  /** The byte order mark, which is in no piece. */
  readonly mark: Buffer;
  /** Whether a record must be exactly one line. */
  readonly onlyLines: boolean;
  /** The pieces, a few at a time. Nothing more is read until the next few are asked for. */
  readonly batches: AsyncIterable<Iterable<Piece<JsonRecord>>>;
}

/** Text as bytes. */
export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  return encoding === "utf-16le" ? Buffer.from(text, "utf16le") : Buffer.from(text, "utf16le").swap16();
}

/** Whether a file's name says that it holds JSON Lines. */
export function isNamedLines(file: string): boolean {
  return /\.(?:jsonl|ndjson|ldjson|jsonlines)$/i.test(file);
}

/** Whether two names lead to one file. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((name) => stat(name).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

async function* readChunks(file: string, name: string): AsyncGenerator<Buffer> {
  try {
    const total = file === STDIN ? undefined : (await stat(file)).size;
    let done = 0;
    for await (const chunk of file === STDIN ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES })) {
      done += chunk.length;
      showProgress(name, done, total);
      yield chunk;
    }
  } catch (error) {
    throw new Failure(`cannot read ${name}: ${reasonOf(error)}`, MISUSE);
  }
}

/** Reads the four bytes that tell the encoding, or more. */
async function readHead(chunks: AsyncIterator<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  return head;
}

/** Opens a file, or standard input. */
export async function openSource(file: string, onlyLines: boolean): Promise<Source> {
  const name = file === STDIN ? "standard input" : file;
  const rest = readChunks(file, name);
  const head = await readHead(rest);
  const { encoding, markLength } = await Promise.resolve(head)
    .then(detectEncoding)
    .catch(async (error) => {
      await rest.return(undefined);
      throw error instanceof JsonError ? new Failure(`${name}, line 1: ${error.reason}`) : error;
    });
  // An empty stream has no records, where an empty file named as a document is one that is broken.
  let lacksDocument = !(onlyLines || isNamedLines(file) || file === STDIN);
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head.subarray(markLength);
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  function read(bytes: Buffer): JsonRecord | undefined {
    lacksDocument = false;
    return tryRecord(bytes, encoding);
  }
  async function* batches(): Source["batches"] {
    yield* splitRecords(chunks(), { name, encoding, onlyLines, read });
    if (lacksDocument) throw new Failure(`${name}, line 1, column 1: the text is empty`);
  }
  return { name, encoding, mark: Buffer.from(head.subarray(0, markLength)), onlyLines, batches: batches() };
}
