import { Failure, MISUSE } from "./failure.js";
import { STDIN } from "./input/chunks.js";
import { type Document, mapDocuments, readRecord, recordFailure } from "./input/documents.js";
import { openSource } from "./input/open.js";
import type { Piece } from "./input/piece.js";
import type { Source, SourceOptions } from "./input/source.js";
import { output } from "./output/output.js";
import { Rejects } from "./output/rejects.js";
import { report, say } from "./status.js";

/** The options of every command that goes through records. */
export interface InputOptions extends SourceOptions {
  readonly rejects?: string | undefined;
  /** A file that is read for another purpose, and so may not take the rejects. */
  readonly alsoRead?: string | undefined;
}

/** Handles a bad record: sets it aside if there is a place for it, and otherwise gives up on the file. */
export async function reject(failure: Failure, source: Source, piece: Piece, rejects: Rejects | undefined) {
  await output.flush();
  if (rejects === undefined) throw failure;
  report(failure);
  await rejects.add(source, piece);
}

/** Refuses to wait for a terminal, which is what a forgotten file name would do. */
function inputsOf(files: readonly string[]): readonly string[] {
  if (files.length === 0 && process.stdin.isTTY) throw new Failure("name a file, or pipe JSON in", MISUSE);
  return files.length === 0 ? [STDIN] : files;
}

/** Says so if `--each` or `--where` chose no document at all, and tells whether they chose some. */
export function reportMisses({ each, where }: SourceOptions): boolean {
  each?.miss.report("--each ");
  if (each && !each.miss.matched) return false;
  where?.report();
  return where?.matched ?? true;
}

/** A file that fails is reported, and the others still get their turn. It tells whether none did, and no option missed. */
export async function eachFile(
  files: readonly string[],
  options: InputOptions,
  work: (file: string, rejects?: Rejects) => Promise<void>,
): Promise<boolean> {
  const inputs = inputsOf(files);
  const others = [...inputs, options.alsoRead ?? STDIN];
  const rejects = options.rejects === undefined ? undefined : await Rejects.open(options.rejects, others);
  let isWhole = true;
  for (const file of inputs) {
    try {
      await work(file, rejects);
    } catch (error) {
      await output.flush().catch(report);
      report(error);
      isWhole = false;
    }
  }
  await rejects?.handle.close();
  if (rejects?.count)
    say(`${rejects.count} bad ${rejects.count === 1 ? "record is" : "records are"} in ${rejects.name}`);
  return isWhole && reportMisses(options);
}

/** Prints some texts for each document of each file. */
export async function printDocuments(
  files: readonly string[],
  options: InputOptions,
  print: (document: Document) => Iterable<string>,
): Promise<void> {
  await eachFile(files, options, async (file, rejects) => {
    const source = await openSource(file, options);
    for await (const batch of source.batches) {
      for (const piece of batch) {
        try {
          const record = readRecord(source, piece);
          for (const texts of record ? mapDocuments(source, piece, record, print) : [])
            for (const text of texts ?? []) if (output.add(text)) await output.flush();
        } catch (error) {
          // Output that cannot be written is no fault of the record's.
          if (output.hasFailed) throw error;
          await reject(recordFailure(error, source, piece), source, piece, rejects);
        }
      }
      await output.flush();
    }
  });
}
