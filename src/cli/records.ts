import { WendError } from "../data/errors.js";
import { decode } from "../json/decode.js";
import { JsonError } from "../json/error.js";
import { parseText } from "../json/parse.js";
import { writeJson } from "../json/stringify.js";
import { Failure, reasonOf } from "./failure.js";
import type { Piece, Source } from "./source.js";
import { checkLimits, lineOf } from "./structure.js";

/** One document, or one line of JSON Lines. */
export interface JsonRecord {
  /** The text as it was read, with the white space around it. */
  readonly text: string;
  readonly value: unknown;
}

/** Parses a piece, or gives `undefined` for a blank line. */
export function readRecord(source: Source, piece: Piece): JsonRecord | undefined {
  const text = decode(piece.bytes, source.encoding);
  // Files that were joined with `cat` have a byte order mark at the start of a line.
  const json = text.startsWith("\uFEFF") ? ` ${text.slice(1)}` : text;
  if (source.isLines && !/[^ \t\r\n]/.test(json)) return undefined;
  checkLimits(json);
  return { text, value: parseText(source.isLines ? json.replace(/[\r\n]+$/, "") : json) };
}

/** An error in a record, with the file and the line. */
export function recordFailure(error: unknown, source: Source, piece: Piece, record: JsonRecord | undefined): Failure {
  if (error instanceof JsonError && record === undefined) {
    const line = source.isLines ? piece.line : error.line;
    const cutOff = source.isLines && error.reason.startsWith("the text ends");
    const hint = cutOff ? ". It is read as JSON Lines, which has one whole value on each line" : "";
    return new Failure(`${source.name}, line ${line}, column ${error.column}: ${error.reason}${hint}`);
  }
  const location =
    error instanceof WendError && "location" in error && Array.isArray(error.location) ? error.location : [];
  const line = source.isLines || record === undefined ? piece.line : lineOf(record.text, location);
  return new Failure(`${source.name}, line ${line}: ${reasonOf(error)}`);
}

/** A new value in the place of a record's old one, with its indentation, its line ends and the space around it. */
export function restyle({ text }: JsonRecord, value: unknown): string {
  const body = text.trim();
  const start = text.length - text.trimStart().length;
  const lineEnd = body.includes("\n") ? (body.includes("\r\n") ? "\r\n" : "\n") : body.includes("\r") ? "\r" : "";
  const indent = lineEnd && (/[\r\n]([ \t]+)\S/.exec(body)?.[1] ?? "  ");
  const json = writeJson(value, indent);
  return (
    text.slice(0, start) +
    (lineEnd.includes("\r") ? json.replaceAll("\n", lineEnd) : json) +
    text.slice(start + body.length)
  );
}

/** A record's text as standard output gets it, whatever the file's line ends. */
export function asOutput(text: string): string {
  const body = text.trim();
  return `${body.includes("\r") ? body.replace(/\r\n?/g, "\n") : body}\n`;
}
