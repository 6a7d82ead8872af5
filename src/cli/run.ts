import { isNone } from "../data/values/none.js";
import { JsonError } from "../json/error.js";
import { NO_COMMENTS } from "../json/syntax.js";
import { Failure, MISUSE, reasonOf } from "./failure.js";
import { asOutput, type JsonRecord, readRecord, recordFailure, restyle } from "./input/records.js";
import { encode, openSource, type Source, STDIN } from "./input/source.js";
import type { Piece } from "./input/split.js";
import { AccessKeeper } from "./output/access.js";
import { output } from "./output/output.js";
import { Rejects } from "./output/rejects.js";
import { Replacement } from "./output/replacement.js";
import { report, say } from "./output/status.js";

/** The options of every command that goes through records. */
export interface InputOptions {
  readonly lines?: boolean;
  readonly rejects?: string | undefined;
  /** A file that is read for another purpose, and so may not take the rejects. */
  readonly planFile?: string;
  /** The queries for secrets. If there is one, no error quotes a broken record. */
  readonly redact?: readonly string[];
  /** Called for a bad record, which is then reported and skipped. */
  readonly onBadRecord?: () => void;
}

/** The options of every command that edits. */
export interface EditOptions extends InputOptions {
  readonly write?: boolean;
}

/** Gives the text to print for a record. `where` names its file and line. */
export type Print = (record: JsonRecord, where: () => string) => Iterable<string>;

/** Handles a bad record: sets it aside if there is a place for it, and otherwise gives up on the file. */
async function reject(
  failure: Failure,
  source: Source,
  piece: Piece<JsonRecord>,
  rejects: Rejects | undefined,
): Promise<void> {
  if (rejects === undefined) throw failure;
  report(failure);
  await rejects.add(source, piece);
}

async function printFile(
  file: string,
  options: InputOptions,
  print: Print,
  rejects: Rejects | undefined,
): Promise<void> {
  const source = await openSource(file, options.lines ?? false);
  for await (const batch of source.batches) {
    for (const piece of batch) {
      let texts: Iterable<string> = [];
      try {
        const record = readRecord(source, piece);
        if (record) texts = print(record, () => `${source.name}, line ${piece.line}`);
      } catch (error) {
        await output.flush();
        const failure = recordFailure(error, source, piece, Boolean(options.redact?.length));
        options.onBadRecord?.();
        if (options.onBadRecord) report(failure);
        else await reject(failure, source, piece, rejects);
      }
      for (const text of texts) if (output.add(text)) await output.flush();
    }
    await output.flush();
  }
}

/** Gives a record's new value, or `NONE` to leave the record out. `where` names its file and line. */
type Edit = (value: unknown, where: () => string) => unknown;

/** New text for a record. A number, a word or nothing at all is kept from running into its neighbours on the line. */
function inPlaceOf({ sharesLine }: Piece<JsonRecord>, text: string, { encoding }: Source): Buffer {
  return encode(sharesLine && !/^["[{]/.test(text) ? ` ${text} ` : text, encoding);
}

async function rewriteFile(
  file: string,
  options: InputOptions,
  edit: Edit,
  keeper: AccessKeeper,
  rejects: Rejects | undefined,
): Promise<void> {
  const replacement = await Replacement.of(file).catch((error) => {
    throw new Failure(`cannot read ${file}: ${reasonOf(error)}`, MISUSE);
  });
  if (!replacement.original.isFile()) throw new Failure(`--write needs a regular file, which ${file} is not`, MISUSE);
  try {
    const source = await openSource(file, options.lines ?? false);
    let changed = false;
    let good = 0;
    const parts = [source.mark];
    const leaveOut = (piece: Piece<JsonRecord>) => {
      if (piece.sharesLine) parts.push(inPlaceOf(piece, "", source), piece.after);
    };
    for await (const batch of source.batches) {
      for (const piece of batch) {
        try {
          const record = readRecord(source, piece);
          const value = record && edit(record.value, () => `${source.name}, line ${piece.line}`);
          if (isNone(value)) leaveOut(piece);
          else {
            const text = record && value !== record.value ? restyle(record, value) : undefined;
            parts.push(piece.before, text === undefined ? piece.bytes : inPlaceOf(piece, text, source), piece.after);
          }
          changed ||= value !== record?.value;
          good += record ? 1 : 0;
        } catch (error) {
          // A comment is no record, and setting it aside would strip it from its file.
          const isComment = error instanceof JsonError && error.reason === NO_COMMENTS;
          await reject(
            recordFailure(error, source, piece, Boolean(options.redact?.length)),
            source,
            piece,
            isComment ? undefined : rejects,
          );
          leaveOut(piece);
          changed = true;
        }
      }
      await replacement.write(parts.splice(0));
    }
    // A file whose every record is bad is left as it is, and not emptied.
    if (!changed || good === 0) return;
    await rejects?.sync();
    await replacement.commit(keeper);
  } finally {
    await replacement.close();
  }
}

/** Refuses to wait for a terminal, which is what a forgotten file name would do. */
function inputsOf(files: readonly string[]): readonly string[] {
  if (files.length === 0 && process.stdin.isTTY) throw new Failure("name a file, or pipe JSON in", MISUSE);
  return files.length === 0 ? [STDIN] : files;
}

/** A file that fails is reported, and the others still get their turn. */
async function eachFile(
  files: readonly string[],
  options: InputOptions,
  work: (file: string, rejects?: Rejects) => Promise<void>,
) {
  const inputs = inputsOf(files);
  const rejects =
    options.rejects === undefined
      ? undefined
      : await Rejects.open(options.rejects, [...inputs, options.planFile ?? STDIN]);
  for (const file of inputs) await work(file, rejects).catch(report);
  await rejects?.handle.close();
  if (rejects?.count)
    say(`${rejects.count} bad ${rejects.count === 1 ? "record is" : "records are"} in ${rejects.name}`);
}

/** Prints something for each record of each file. */
export function printRecords(files: readonly string[], options: InputOptions, print: Print): Promise<void> {
  return eachFile(files, options, (file, rejects) => printFile(file, options, print, rejects));
}

/** Edits each record of each file, to standard output or in place. A record that does not change keeps its text. */
export async function editRecords(files: readonly string[], options: EditOptions, edit: Edit): Promise<void> {
  if (!options.write) {
    return printRecords(files, options, (record, where) => {
      const value = edit(record.value, where);
      if (isNone(value)) return [];
      return [asOutput(value === record.value ? record.text : restyle(record, value))];
    });
  }
  if (files.length === 0 || files.includes(STDIN))
    throw new Failure("--write needs a file, not standard input", MISUSE);
  const keeper = await AccessKeeper.for(files);
  return eachFile(files, options, (file, rejects) => rewriteFile(file, options, edit, keeper, rejects));
}
