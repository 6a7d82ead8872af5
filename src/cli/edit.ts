import { Origin, type Trace } from "../data/deep/origins.js";
import { isNone } from "../data/values/none.js";
import { GUESSING } from "../text/changes/tracer.js";
import { BAD_DATA, Failure, MISUSE } from "./failure.js";
import { STDIN } from "./input/chunks.js";
import { type Document, mapDocuments, readRecord, recordFailure } from "./input/documents.js";
import { openSource } from "./input/open.js";
import type { Piece } from "./input/piece.js";
import type { ParsedRecord } from "./input/records.js";
import type { Source } from "./input/source.js";
import { InPlace } from "./output/in-place.js";
import { output } from "./output/output.js";
import type { Rejects } from "./output/rejects.js";
import { NOWHERE, printer, type Sink } from "./output/sink.js";
import { eachFile, type InputOptions, reject } from "./run.js";
import { report } from "./status.js";

/** The options of every command that edits. */
export interface EditOptions extends InputOptions {
  readonly write?: boolean;
  readonly dryRun?: boolean;
  readonly diff?: boolean;
}

/** What a command does to each document. */
export interface Editor {
  /** Gives a document's new value, or `NONE` to leave it out. */
  edit(document: Document, trace?: Trace): unknown;
  /** Whether `edit` can keep a trace of what it moves in a record, which then need not be guessed. */
  traces?(record: ParsedRecord): boolean;
  /** Whether `edit` runs a user's code, which may change a document in place. */
  readonly mayMutate?: boolean;
  /** Whether `edit` gets a `null` for a YAML file with no data, which is otherwise left alone. */
  readonly startsDocuments?: boolean;
  /** What `edit` hides secrets with. */
  readonly mask?: string | undefined;
  /** Is told after each record whether its new text could be made, and of each file that is too broken to read. */
  settle?(isGood: boolean): void;
  /** Whether a dry run has its own report, and so shows a diff only if asked. */
  readonly reports?: boolean;
}

/** The text of a record after an edit, or `undefined` if it is left out. */
function editedText(source: Source, piece: Piece, record: ParsedRecord, editor: Editor): string | undefined {
  const { reading, text } = record;
  if (reading.isBlank && !editor.startsDocuments) return text;
  const origins = editor.traces?.(record)
    ? reading.documents.map((value, index) => reading.originOf?.(index) ?? Origin.of(value))
    : undefined;
  const edited = mapDocuments(source, piece, record, (document) => {
    const root = origins?.[document.index];
    return { value: editor.edit(document, root && { root, tracer: GUESSING }) };
  });
  if (edited.every((result) => result === undefined)) return text;
  const results = edited.map((result, index) => (result ? result.value : reading.documents[index]));
  if (source.syntax === "json" && isNone(results[0])) return undefined;
  const unmutated = !editor.mayMutate;
  if (unmutated && !editor.mask && results.every((result, index) => Object.is(result, reading.documents[index])))
    return text;
  return reading.rewrite(results, { unmutated, mask: editor.mask, origins });
}

/** Hands a piece to a sink, with its record's new text if that has changed. */
function put(sink: Sink, { before, mended, bytes, after, sharesLine }: Piece, text?: string): void {
  if (mended === undefined) sink.keep(before);
  else sink.replace(before, mended);
  if (text === undefined) sink.keep(bytes);
  // A number, a word or nothing at all is kept from running into its neighbours on the line.
  else sink.replace(bytes, sharesLine && !/^["[{]/.test(text) ? ` ${text} ` : text);
  sink.keep(after);
}

function leaveOut(sink: Sink, piece: Piece): void {
  piece.match?.leaveOut();
  if (piece.sharesLine) put(sink, piece, "");
  else sink.replace(Buffer.concat([piece.before, piece.bytes, piece.after]), "");
}

/** A comment in a style that JSON lacks is no record, and setting it aside would strip it from its file. */
const isAboutComment = ({ message }: Failure) => message.includes(": a comment in JSON starts with");

async function editFile(source: Source, sink: Sink, options: EditOptions, editor: Editor, rejects?: Rejects) {
  let [isChanged, hasGood, endsInString] = [false, false, false];
  for await (const batch of source.batches) {
    for (const piece of batch) {
      if (piece.bytes.length === 0 && !piece.record) {
        put(sink, piece);
        continue;
      }
      let text: string | undefined;
      try {
        const record = readRecord(source, piece);
        text = record && editedText(source, piece, record, editor);
        hasGood = true;
        endsInString = record?.reading.endsInString ?? false;
        editor.settle?.(true);
      } catch (error) {
        const failure = recordFailure(error, source, piece);
        if (options.dryRun) {
          // A dry run shows every bad record, and sets none aside.
          await output.flush();
          report(failure);
          editor.settle?.(false);
          put(sink, piece);
          continue;
        }
        await reject(failure, source, piece, options.write && isAboutComment(failure) ? undefined : rejects);
      }
      const isSame = text !== undefined && text === piece.record?.text;
      isChanged ||= !isSame;
      if (text === undefined) leaveOut(sink, piece);
      else put(sink, piece, isSame ? undefined : text);
    }
    await output.flush();
  }
  // A file whose every record is bad is left as it is, and not emptied.
  await sink.finish(isChanged && hasGood, endsInString);
  await output.flush();
}

async function sinkMaker({ dryRun, diff }: EditOptions, { reports }: Editor): Promise<(source: Source) => Sink> {
  if (!dryRun) return printer;
  if (reports && !diff) return () => NOWHERE;
  const { UnifiedDiff } = await import("./output/unified.js");
  return (source) => new UnifiedDiff(source);
}

/**
 * Edits each document of each file, and keeps every other byte. The result is printed, written in place, or shown as a
 * diff. It tells whether every file was read to its end, and `--each` and `--where` found something.
 */
export async function editDocuments(files: readonly string[], options: EditOptions, editor: Editor): Promise<boolean> {
  async function fill(file: string, sinkFor: (source: Source) => Sink, rejects?: Rejects): Promise<void> {
    try {
      const source = await openSource(file, options);
      await editFile(source, sinkFor(source), options, editor, rejects);
    } catch (error) {
      if (error instanceof Failure && error.exitCode === BAD_DATA) editor.settle?.(false);
      throw error;
    }
  }
  if (!options.write) {
    const sinkFor = await sinkMaker(options, editor);
    const input = options.dryRun ? { ...options, rejects: undefined } : options;
    return eachFile(files, input, (file, rejects) => fill(file, sinkFor, rejects));
  }
  if (files.length === 0 || files.includes(STDIN))
    throw new Failure("--write needs a file, not standard input", MISUSE);
  const inPlace = new InPlace(files);
  const isWhole = await eachFile(files, options, (file, rejects) =>
    inPlace.rewrite(file, rejects, (sinkFor) => fill(file, sinkFor, rejects)),
  );
  await inPlace.settle(isWhole);
  return isWhole;
}
