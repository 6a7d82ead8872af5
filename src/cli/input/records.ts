import type { Location } from "../../data/values/errors.js";
import { decode, type Encoding } from "../../json/decode.js";
import { JsonError } from "../../json/error.js";
import { TextError } from "../../text/error.js";
import { readJson } from "../../text/json/read.js";
import type { Reading, ReadOptions } from "../../text/reading.js";
import { checkLimits } from "./limits.js";

/** What is parsed and written as a whole: a JSON value, a match of `--each` in one, or a YAML file. */
export interface ParsedRecord {
  /** The text as it was read. */
  readonly text: string;
  readonly reading: Reading;
  /** Under `--each` in YAML, where each document is in the file's own. */
  readonly locations?: readonly Location[];
}

/** Parses JSON, which may have comments, within the limits. */
export function parseRecord(text: string, options?: ReadOptions): ParsedRecord {
  checkLimits(text);
  return { text, reading: readJson(text, options) };
}

/** The record that some bytes hold, if they are one whole value. */
export function tryRecord(bytes: Buffer, encoding: Encoding): ParsedRecord | undefined {
  try {
    return parseRecord(decode(bytes, encoding));
  } catch {
    return undefined;
  }
}

/** Whether an error has a line and a column in the text that was read. */
export const isPlaced = (error: unknown) => error instanceof JsonError || error instanceof TextError;
