import { type Location, WendError } from "../../data/values/errors.js";
import { briefLocation } from "../../data/values/location.js";
import { decode } from "../../json/decode.js";
import type { Spelling } from "../../text/spelling.js";
import { Failure, reasonOf } from "../failure.js";
import { countValues, MAX_BYTES, MAX_VALUES } from "./limits.js";
import { openSource } from "./open.js";
import type { Piece } from "./piece.js";
import { isPlaced, type ParsedRecord, parseRecord } from "./records.js";
import { type Source, type SourceOptions, syntaxFailure } from "./source.js";

/** The record of a piece, or `undefined` if it has no bytes. For a broken one it throws the cause. */
export function readRecord({ encoding, options }: Source, piece: Piece): ParsedRecord | undefined {
  const { record, before, bytes, soundBytes = 0 } = piece;
  if (record !== undefined || bytes.length === 0) return record;
  const text = decode(Buffer.concat([before, bytes]), encoding);
  // Blanking out what is sound keeps the fault's line and column.
  const sound = decode(Buffer.concat([before, bytes.subarray(0, soundBytes)]), encoding).replace(/[^\r\n]/g, " ");
  parseRecord(sound + text.slice(sound.length), { discreet: Boolean(options.redact?.length) });
  throw new Error(options.lines ? "with --lines, each value must be on one line" : "this is not one whole value");
}

/** A message with its locations, but not what it quotes, starting at the root of the file. */
function fromRoot(message: string, location: Location): string {
  const root = briefLocation(location);
  return message.replace(/"(?:[^"\\]|\\.)*"|(?<=^|[\s(])\$(?![\w$])/g, (found) => (found === "$" ? root : found));
}

/** One value for a command to work on. Ask where it is before the next record is read. */
export class Document {
  constructor(
    readonly source: Source,
    readonly piece: Piece,
    readonly record: ParsedRecord,
    readonly index: number,
  ) {}

  get value(): unknown {
    return this.record.reading.documents[this.index];
  }

  /** How it is written, if it is YAML. */
  get spelling(): Spelling | undefined {
    return this.record.reading.spellingOf?.(this.index);
  }

  /** The keys from the root of the file, of which there are none without `--each`. */
  get location(): Location {
    return this.piece.match?.location ?? this.record.locations?.[this.index] ?? [];
  }

  #lineOf(location: Location): string {
    return `${this.source.name}, line ${this.piece.line + this.record.reading.lineOf(this.index, location) - 1}`;
  }

  /** Its file and line, and its location if it is a match. */
  get where(): string {
    return this.#lineOf([]) + (this.location.length > 0 ? `, ${briefLocation(this.location)}` : "");
  }

  /** An error in the work on it, with the file and the line. */
  failure(error: unknown): Failure {
    if (!(error instanceof WendError && "location" in error && Array.isArray(error.location)))
      return new Failure(`${this.where}: ${reasonOf(error)}`);
    const message = fromRoot(error.message, this.location);
    return new Failure(
      `${message === error.message && this.location.length > 0 ? this.where : this.#lineOf(error.location)}: ${message}`,
    );
  }
}

/**
 * What some work gives for each document of a record, or `undefined` for one that fails `--where`. If the work throws,
 * that becomes a `Failure` with the place.
 */
export function mapDocuments<T>(
  source: Source,
  piece: Piece,
  record: ParsedRecord,
  work: (document: Document) => T,
): (T | undefined)[] {
  const { where } = source.options;
  return record.reading.documents.map((value, index) => {
    const document = new Document(source, piece, record, index);
    try {
      return where && !where.passes(value) ? undefined : work(document);
    } catch (error) {
      throw document.failure(error);
    }
  });
}

/** An error in reading or writing a record, with the file and the line. */
export function recordFailure(error: unknown, source: Source, piece: Piece): Failure {
  if (error instanceof Failure) return error;
  const { record, line } = piece;
  if (isPlaced(error) && !piece.match) {
    const place = record ? { name: source.name, hint: () => "" } : source;
    return syntaxFailure(place, line + error.line - 1, error.column, error.reason);
  }
  if (record?.reading.documents.length === 1) return new Document(source, piece, record, 0).failure(error);
  return new Failure(`${source.name}${record ? "" : `, line ${line}`}: ${reasonOf(error)}`);
}

/**
 * What `take` gives for each document of a source: its JSON values or YAML documents, or under `--each` their matches.
 * They are held at once, so the limits of one record hold for the whole. A bad one is a `Failure`.
 */
export async function collectDocuments<T>(source: Source, take: (document: Document) => T): Promise<T[]> {
  const taken: T[] = [];
  let bytes = 0;
  let values = 0;
  for await (const batch of source.batches) {
    for (const piece of batch) {
      try {
        const record = readRecord(source, piece);
        bytes += piece.bytes.length;
        values += record && source.syntax === "json" ? countValues(record.text) : 0;
        if (record) mapDocuments(source, piece, record, (document) => taken.push(take(document)));
      } catch (error) {
        throw recordFailure(error, source, piece);
      }
      if (bytes > MAX_BYTES || values > MAX_VALUES)
        throw new Failure(`${source.name}: this command holds a file in memory, and this one is past the size limit`);
    }
  }
  return taken;
}

/** The data of all the documents of a file, or of standard input. */
export async function readDocuments(file: string, options: SourceOptions): Promise<unknown[]> {
  return collectDocuments(await openSource(file, options), ({ value }) => value);
}
