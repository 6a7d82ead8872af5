import type { Encoding } from "../../json/decode.js";
import type { FORMATS } from "../../text/reading.js";
import type { EachQuery } from "../each-query.js";
import { Failure } from "../failure.js";
import type { Where } from "../where.js";
import type { Batches } from "./piece.js";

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
  readonly batches: Batches;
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

/** A syntax error in a file. */
export function syntaxFailure(
  { name, hint }: Pick<Source, "name" | "hint">,
  line: number,
  column: number,
  reason: string,
) {
  return new Failure(`${name}, line ${line}, column ${column}: ${reason}${hint()}`);
}
