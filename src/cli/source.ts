import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { type Detected, detectEncoding, type Encoding } from "../json/decode.js";
import { JsonError } from "../json/error.js";
import { Failure, MISUSE, reasonOf } from "./failure.js";
import { MAX_BYTES, tooLarge } from "./limits.js";
import { showProgress } from "./status.js";
import { isWholeValue } from "./structure.js";

/** The file name that means standard input. */
export const STDIN = "-";

const CHUNK_BYTES = 64 * 1024;

/** The bytes of one line with its end, or of one whole document. */
export interface Piece {
  readonly bytes: Buffer;
  /** The line that it starts on. */
  readonly line: number;
}

/** An input that has been looked at far enough to know its form. */
export interface Source {
  /** The name in messages. */
  readonly name: string;
  readonly encoding: Encoding;
  /** The byte order mark, which is in no piece. */
  readonly mark: Buffer;
  readonly isLines: boolean;
  /** The pieces, a few at a time. Nothing more is read until the next few are asked for. */
  readonly batches: AsyncIterable<Piece[]>;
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

/** What the start of an input shows. */
interface Form extends Detected {
  /** `undefined` while more must be read to tell. */
  readonly isLines: boolean | undefined;
  readonly lineEnd: string;
}

/**
 * A first line that is a whole value starts JSON Lines, or is a document on one line, which comes to the same.
 * Two whole values in a row are in no single document, so they show JSON Lines whose first line is broken.
 */
function formOf(head: Buffer, ended: boolean): Form {
  const detected = detectEncoding(head);
  const text = new TextDecoder(detected.encoding).decode(head);
  const lines: string[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n]*(?:[\r\n]|$)/g)) {
    if ((ended || /[\r\n]/.test(line.slice(-1))) && lines.push(line) === 4) break;
  }
  const whole = lines.map(isWholeValue);
  const isLines = whole.some((is, index) => is && (index === 0 || whole[index - 1]));
  const lineEnd = !text.includes("\n") && /\r[^\n]/.test(text) ? "\r" : "\n";
  return { ...detected, isLines: isLines || (ended || lines.length === 4 ? false : undefined), lineEnd };
}

/** Reads until the form is known. The head is looked at only when it has doubled, which keeps the work linear. */
async function readHead(chunks: AsyncIterator<Buffer>, knownLines: boolean): Promise<[Buffer, Form]> {
  const parts: Buffer[] = [];
  for (let size = 0, examined = 0; ; ) {
    const { done = false, value: chunk } = await chunks.next();
    if (!done) {
      parts.push(chunk);
      size += chunk.length;
    }
    const full = size > MAX_BYTES;
    if (!done && !full && (size < Math.max(4, 2 * examined) || !(chunk.includes(10) || chunk.includes(13)))) continue;
    examined = size;
    const head = Buffer.concat(parts, full ? Math.min(size, CHUNK_BYTES) : size);
    const form = formOf(head, done);
    if (form.isLines !== undefined || knownLines || full) return [full ? Buffer.concat(parts) : head, form];
  }
}

async function* splitLines(chunks: AsyncIterable<Buffer>, end: Buffer, name: string): AsyncGenerator<Piece[]> {
  let line = 1;
  let pending: Buffer[] = [];
  let pendingSize = 0;
  // In UTF-16, a chunk may stop inside a character, and a line's end is only one at an even offset.
  let carried: Buffer = Buffer.alloc(0);
  const hold = (bytes: Buffer) => {
    pendingSize += bytes.length;
    if (pendingSize > MAX_BYTES) throw new Failure(`${name}, line ${line}: ${tooLarge("line")}`);
    pending.push(bytes);
  };
  const take = (): Piece => {
    const bytes = (pending.length === 1 && pending[0]) || Buffer.concat(pending);
    [pending, pendingSize] = [[], 0];
    return { bytes, line: line++ };
  };
  for await (const read of chunks) {
    const joined = carried.length > 0 ? Buffer.concat([carried, read]) : read;
    const chunk = joined.subarray(0, joined.length - (joined.length % end.length));
    carried = joined.subarray(chunk.length);
    const batch: Piece[] = [];
    let start = 0;
    for (let at = chunk.indexOf(end); at >= 0; at = chunk.indexOf(end, at + 1)) {
      if (at % end.length !== 0) continue;
      hold(chunk.subarray(start, at + end.length));
      start = at + end.length;
      batch.push(take());
    }
    if (start < chunk.length) hold(chunk.subarray(start));
    if (batch.length > 0) yield batch;
  }
  hold(carried);
  if (pendingSize > 0) yield [take()];
}

async function* wholeDocument(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Piece[]> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Failure(`${name}, line 1: ${tooLarge("document")}`);
    parts.push(chunk);
  }
  yield [{ bytes: Buffer.concat(parts.splice(0)), line: 1 }];
}

/** Opens a file, or standard input. */
export async function openSource(file: string, forceLines: boolean): Promise<Source> {
  const name = file === STDIN ? "standard input" : file;
  const knownLines = forceLines || isNamedLines(file);
  const rest = readChunks(file, name);
  const [head, { encoding, markLength, lineEnd, ...form }] = await readHead(rest, knownLines).catch(async (error) => {
    await rest.return(undefined);
    throw error instanceof JsonError ? new Failure(`${name}, line 1: ${error.reason}`) : error;
  });
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      for (let at = markLength; at < head.length; at += CHUNK_BYTES) yield head.subarray(at, at + CHUNK_BYTES);
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  // An empty stream has no records, where an empty file named as a document is one that is broken.
  const isLines = knownLines || form.isLines === true || (file === STDIN && head.length === 0);
  const batches = isLines ? splitLines(chunks(), encode(lineEnd, encoding), name) : wholeDocument(chunks(), name);
  return { name, encoding, mark: Buffer.from(head.subarray(0, markLength)), isLines, batches };
}
