import { diff } from "../../json/patch/diff.js";
import { writeJson } from "../../json/stringify.js";
import { BAD_DATA, Failure, MISUSE, raiseExitCode } from "../failure.js";
import { MAX_BYTES, MAX_VALUES } from "../input/limits.js";
import { readRecord, recordFailure } from "../input/records.js";
import { isNamedLines, openSource, STDIN } from "../input/source.js";
import { countValues } from "../input/structure.js";
import { output } from "../output/output.js";

/** All the records of a file. Both files are held at once, so the limits of one document hold for the whole. */
async function readAll(file: string, forceLines: boolean): Promise<unknown[]> {
  const source = await openSource(file, forceLines);
  const values: unknown[] = [];
  let bytes = 0;
  let count = 0;
  for await (const batch of source.batches) {
    for (const piece of batch) {
      try {
        const record = readRecord(source, piece);
        bytes += piece.bytes.length;
        count += record ? countValues(record.text) : 0;
        if (bytes > MAX_BYTES || count > MAX_VALUES)
          throw new Error("diff holds a file in memory, and this one is past the size limit");
        if (record) values.push(record.value);
      } catch (error) {
        throw recordFailure(error, source, piece);
      }
    }
  }
  return values;
}

/** `wend diff`. JSON Lines are compared as arrays of their records. */
export async function diffCommand(
  first: string,
  second: string,
  { lines = false }: { lines?: boolean },
): Promise<void> {
  if (first === STDIN && second === STDIN) throw new Failure("only one of the two can be standard input", MISUSE);
  const [a, b] = [await readAll(first, lines), await readAll(second, lines)];
  const asArrays = lines || [first, second].some(isNamedLines) || a.length !== 1 || b.length !== 1;
  const patch = asArrays ? diff(a, b) : diff(a[0], b[0]);
  if (patch.length > 0) raiseExitCode(BAD_DATA);
  output.add("[");
  for (const [index, operation] of patch.entries()) {
    if (output.add(`\n  ${writeJson(operation, 0)}${index < patch.length - 1 ? "," : "\n"}`)) await output.flush();
  }
  output.add("]\n");
  await output.flush();
}
