import { Failure } from "../failure.js";
import { MAX_BYTES, MAX_VALUES } from "./limits.js";
import { readRecord, recordFailure } from "./records.js";
import { openSource, type SourceOptions } from "./source.js";
import { countValues } from "./structure.js";

/**
 * All the documents of a file, or of standard input: its JSON values or YAML documents, or under `--each` their
 * matches. They are held at once, so the limits of one record hold for the whole. A bad one is a `Failure`.
 */
export async function readDocuments(file: string, options: SourceOptions): Promise<unknown[]> {
  const source = await openSource(file, options);
  const documents: unknown[] = [];
  let bytes = 0;
  let values = 0;
  for await (const batch of source.batches) {
    for (const piece of batch) {
      try {
        const record = readRecord(source, piece);
        bytes += piece.bytes.length;
        values += record && !source.isYaml ? countValues(record.text) : 0;
        for (const document of record?.reading.documents ?? []) documents.push(document);
      } catch (error) {
        throw recordFailure(error, source, piece);
      }
      if (bytes > MAX_BYTES || values > MAX_VALUES)
        throw new Failure(`${source.name}: this command holds a file in memory, and this one is past the size limit`);
    }
  }
  return documents;
}
