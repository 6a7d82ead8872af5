import { Failure } from "../failure.js";
import { MAX_BYTES, MAX_VALUES } from "./limits.js";
import { type Document, mapDocuments, readRecord, recordFailure } from "./records.js";
import { openSource, type Source, type SourceOptions } from "./source.js";
import { countValues } from "./structure.js";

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
