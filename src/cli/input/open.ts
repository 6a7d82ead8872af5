import { type Detected, detectEncoding } from "../../json/decode.js";
import { JsonError } from "../../json/error.js";
import { json5Hint, looksLikeYaml } from "../../text/reading.js";
import { Failure, MISUSE } from "../failure.js";
import { nameOf, readChunks, STDIN } from "./chunks.js";
import { scanMatches } from "./each/scan.js";
import type { Batches } from "./piece.js";
import { tryRecord } from "./records.js";
import { isNamedLines, type Source, type SourceInfo, type SourceOptions, type Syntax, syntaxOf } from "./source.js";
import { splitRecords } from "./values/split.js";
import { yamlBatches } from "./yaml.js";

// The way from a file to the values that a command works on:
//
//   chunks.ts      reads the bytes, a chunk at a time
//   open.ts        tells their encoding and syntax, and hands them to one of three readers:
//     values/        JSON values one after another, such as JSON Lines. A broken one is set apart from the rest.
//     each/          the matches of `--each` in JSON of any size
//     yaml.ts        a YAML or Markdown file, whole
//   piece.ts       is what each reader gives: a parsed record, with the bytes around it for an edit to copy
//   documents.ts   gives a command each value of a record, and gives an error its file and line
//
// The two readers of JSON look at their input through `stream/`, which holds only the part that is still needed.

/** Reads the four bytes that tell the encoding, or more. */
async function readHead(chunks: AsyncIterator<Buffer>): Promise<Buffer> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length < 4) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = head.length === 0 && value.length >= 4 ? value : Buffer.concat([head, value]);
  }
  return head;
}

function hintFor(start: string, syntax: Syntax): string {
  if (syntax !== "json" && /:\u00a0/.test(start)) return ". The text has a no-break space (U+00A0) after a colon";
  if (start.includes("\x1b[")) return ". The text has a terminal's colour codes: save it without them";
  if (syntax === "front-matter") return "";
  const mayBeMarkdown = /^\uFEFF?---\r?\n.*\n---\r?\n/s.test(start);
  if (!mayBeMarkdown && /^(?:```|~~~)/m.test(start))
    return ". The text has a Markdown code fence: keep only what is inside that";
  if (syntax === "yaml") return "";
  const asMarkdown = mayBeMarkdown ? ". If this is Markdown, give --format front-matter" : "";
  return looksLikeYaml(start) ? `${asMarkdown}. If this is YAML, give --format yaml` : json5Hint(start);
}

function batchesOf(file: string, source: SourceInfo, chunks: AsyncIterable<Buffer>): Batches {
  const { name, encoding, options } = source;
  const { each, lines: onlyLines = false } = options;
  if (source.syntax !== "json") return yamlBatches(source, chunks);
  if (each?.steps.length) return scanMatches(source, each, chunks, isNamedLines(file));
  // An empty stream has no records, where an empty file named as a document is one that is broken.
  const needsRecord = !(onlyLines || isNamedLines(file) || file === STDIN);
  return splitRecords(chunks, { name, encoding, onlyLines, needsRecord, read: (bytes) => tryRecord(bytes, encoding) });
}

/** Opens a file, or standard input. `given` has its bytes, if they have been read already. */
export async function openSource(
  file: string,
  options: SourceOptions,
  given?: AsyncGenerator<Buffer>,
): Promise<Source> {
  const name = nameOf(file);
  const syntax = syntaxOf(file, options.format);
  if (syntax !== "json" && options.lines)
    throw new Failure(`--lines is for JSON Lines, but ${name} is read as YAML`, MISUSE);
  const rest = given ?? readChunks(file, !(options.each || options.lines || isNamedLines(file)));
  const head = await readHead(rest);
  let detected: Detected;
  try {
    detected = detectEncoding(head);
  } catch (error) {
    await rest.return(undefined);
    throw error instanceof JsonError ? new Failure(`${name}, line 1: ${error.reason}`) : error;
  }
  const { encoding, markLength } = detected;
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head.subarray(markLength);
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  const start = Buffer.from(head.subarray(0, 8192));
  const hint = () => hintFor(new TextDecoder(encoding).decode(start), syntax);
  const source = { name, options, syntax, encoding, mark: start.subarray(0, markLength), hint };
  return { ...source, batches: batchesOf(file, source, chunks()) };
}
