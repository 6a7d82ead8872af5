import type { Location } from "../../data/values/errors.js";
import type { ParsedRecord } from "./records.js";

/** No bytes. */
export const NOTHING = Buffer.alloc(0);

/** What is special about a record that `--each` found inside a larger value. */
export interface EachMatch {
  /** The keys from the root of the file. */
  readonly location: Location;
  /** The bytes of its key and colon, if a wildcard found it in an object. Nothing else says what that key was. */
  readonly label: Buffer;
  /** Tells the scanner, before it is asked for the next piece, that this one is not written. It mends the commas. */
  leaveOut(): void;
}

/**
 * One record and the bytes around it. In order, the `before`, `bytes` and `after` of all pieces are the whole input.
 * The line `  {"a":1}\n` is a piece with two spaces before its bytes, and a line end after them.
 */
export interface Piece {
  readonly before: Buffer;
  /** The record, with no white space around it. It is empty where there is only something to copy. */
  readonly bytes: Buffer;
  readonly after: Buffer;
  /** The line that it starts on. Ask for it before the next piece. */
  readonly line: number;
  /** What was made of the bytes. A broken record has none, and nor have empty bytes. */
  readonly record: ParsedRecord | undefined;
  /** Whether another record is on its first or last line. */
  readonly sharesLine?: boolean;
  /** In a broken record, how many bytes at its start are whole values. */
  readonly soundBytes?: number;
  readonly match?: EachMatch | undefined;
  /** What to write for `before`, where the match before it was left out. */
  readonly mended?: string | undefined;
}

/** Pieces, a few at a time. Each batch must be used up before the next, which is read into the same memory. */
export type Batches = AsyncIterable<Iterable<Piece>>;
