import { WendError } from "../../data/values/errors.js";
import { decode, type Encoding } from "../../json/decode.js";
import { JsonError } from "../../json/error.js";
import { parseText } from "../../json/parse.js";
import { writeJson } from "../../json/stringify.js";
import { Failure, reasonOf } from "../failure.js";
import type { Source } from "./source.js";
import type { Piece } from "./split.js";
import { checkLimits, lineOf } from "./structure.js";

/** One document, or one line of JSON Lines. */
export interface JsonRecord {
  /** The text as it was read, without the white space around it. */
  readonly text: string;
  readonly value: unknown;
}

function parseRecord(text: string): JsonRecord {
  checkLimits(text);
  return { text, value: parseText(text) };
}

/** The record that some bytes hold, if they are one whole value. */
export function tryRecord(bytes: Buffer, encoding: Encoding): JsonRecord | undefined {
  try {
    return parseRecord(decode(bytes, encoding));
  } catch {
    return undefined;
  }
}

/** The record of a piece, or `undefined` for a blank line. For a broken one it throws the cause. */
export function readRecord({ encoding, onlyLines }: Source, piece: Piece<JsonRecord>): JsonRecord | undefined {
  const { record, before, bytes, soundBytes } = piece;
  if (record !== undefined || bytes.length === 0) return record;
  const text = decode(Buffer.concat([before, bytes]), encoding);
  // Blanking out what is sound keeps the fault's line and column.
  const sound = decode(Buffer.concat([before, bytes.subarray(0, soundBytes)]), encoding).replace(/[^\r\n]/g, " ");
  parseRecord(sound + text.slice(sound.length));
  throw new Error(onlyLines ? "with --lines, each value must be on one line" : "this is not one whole value");
}

/** A syntax error's reason without the text that it quotes. In a broken record, any of that may be a secret. */
function withoutQuotes(reason: string): string {
  return reason.replace(/, but found .*/s, "").replace(/^.*(?= (?:is not a (?:valid|JSON) |must be escaped))/s, "this");
}

/** An error in a record, with the file and the line. */
export function recordFailure(error: unknown, source: Source, piece: Piece<JsonRecord>, hasSecrets = false): Failure {
  if (error instanceof JsonError && piece.record === undefined) {
    const reason = hasSecrets ? withoutQuotes(error.reason) : error.reason;
    return new Failure(`${source.name}, line ${piece.line + error.line - 1}, column ${error.column}: ${reason}`);
  }
  const location =
    error instanceof WendError && "location" in error && Array.isArray(error.location) ? error.location : [];
  const line = piece.line + (piece.record ? lineOf(piece.record.text, location) - 1 : 0);
  return new Failure(`${source.name}, line ${line}: ${reasonOf(error)}`);
}

/** A new value in the place of a record's old one, with its indentation and its line ends. */
export function restyle({ text }: JsonRecord, value: unknown): string {
  const lineEnd = text.includes("\n") ? (text.includes("\r\n") ? "\r\n" : "\n") : text.includes("\r") ? "\r" : "";
  const indent = lineEnd && (/[\r\n]([ \t]+)\S/.exec(text)?.[1] ?? "  ");
  const json = writeJson(value, indent);
  return lineEnd.includes("\r") ? json.replaceAll("\n", lineEnd) : json;
}

/** A record's text as standard output gets it, whatever the file's line ends. */
export function asOutput(text: string): string {
  return `${text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text}\n`;
}
