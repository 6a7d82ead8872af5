import { type Detected, detectEncoding, type Encoding } from "../../json/decode.js";
import { JsonError } from "../../json/error.js";
import { type FORMATS, json5Hint, looksLikeYaml } from "../../text/reading.js";
import { Failure, MISUSE } from "../failure.js";
import type { Where } from "../where.js";
import { nameOf, readChunks, STDIN } from "./chunks.js";
import type { EachQuery } from "./each/query.js";
import { scanMatches } from "./each/scan.js";
import type { Batches } from "./piece.js";
import { type ParsedRecord, tryRecord } from "./records.js";
import { splitRecords } from "./split.js";
import { yamlBatches } from "./yaml.js";

/** How to read the inputs. */
export interface SourceOptions {
  /** Whether a record must be exactly one line. */
  readonly lines?: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly each?: EachQuery;
  readonly where?: Where;
  readonly followAliases?: boolean;
  /** The queries for secrets. If there is one, no error quotes the text. */
  readonly redact?: readonly string[];
}

/** What an input is written in. */
export type Syntax = "json" | "yaml" | "front-matter";

/** An input that has been looked at far enough to know its encoding. */
export interface Source {
  /** The name in messages. */
  readonly name: string;
  readonly options: SourceOptions;
  readonly syntax: Syntax;
  readonly encoding: Encoding;
  /** The byte order mark, which is in no piece. */
  readonly mark: Buffer;
  /** What to add to a syntax error, if the start of the input shows its likely cause. */
  readonly hint: () => string;
  readonly batches: Batches<ParsedRecord>;
}

/** What a reader of chunks knows of their source. */
export type SourceInfo = Omit<Source, "batches">;

/** Text as bytes. */
export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  return encoding === "utf-16le" ? Buffer.from(text, "utf16le") : Buffer.from(text, "utf16le").swap16();
}

/** Whether a file's name says that it holds JSON Lines. */
export function isNamedLines(file: string): boolean {
  return /\.(?:jsonl|ndjson|ldjson|jsonlines)$/i.test(file);
}

/** The syntax of a file. The body of a Markdown file may well read as YAML, so its name wins over `--format yaml`. */
export function syntaxOf(file: string, format?: SourceOptions["format"]): Syntax {
  if (format === "json" || format === "front-matter") return format;
  if (/\.(?:mdx?|markdown)$/i.test(file)) return "front-matter";
  return format || /\.ya?ml$/i.test(file) ? "yaml" : "json";
}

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
  if (syntax === "front-matter") return "";
  const mayBeMarkdown = /^\uFEFF?---\r?\n.*\n---\r?\n/s.test(start);
  if (!mayBeMarkdown && /^(?:```|~~~)/m.test(start))
    return ". The text has a Markdown code fence: keep only what is inside that";
  if (syntax === "yaml") return "";
  const asMarkdown = mayBeMarkdown ? ". If this is Markdown, give --format front-matter" : "";
  return looksLikeYaml(start) ? `${asMarkdown}. If this is YAML, give --format yaml` : json5Hint(start);
}

function batchesOf(file: string, origin: SourceInfo, chunks: AsyncIterable<Buffer>): Batches<ParsedRecord> {
  const { name, encoding, options } = origin;
  const { each, lines: onlyLines = false } = options;
  if (origin.syntax !== "json") return yamlBatches(origin, chunks);
  if (each?.steps.length) return scanMatches(origin, each, chunks, isNamedLines(file));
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
  const origin = { name, options, syntax, encoding, mark: start.subarray(0, markLength), hint };
  return { ...origin, batches: batchesOf(file, origin, chunks()) };
}
