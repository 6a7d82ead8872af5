import { readJson } from "../../../text/json/read.js";
import type { Reading } from "../../../text/reading.js";
import { type ParsedRecord, parseRecord } from "../records.js";

// `wend/text` needs a whole document. These give it a small one that is laid out like the surroundings of a match.

/**
 * What stands between two members once the one between them is gone, given what stood `before` and `after` that. At
 * either end of a container, a bracket takes a member's place. Without the 1 of `[0, 1, 2]`, the two gaps `, ` become one.
 */
export function closedGap(before: string, after: string, isFirst: boolean, isLast: boolean): string {
  if (isFirst && isLast && (before + after).trim() === "") return "";
  const [opening, closing] = [isFirst ? "[" : "[0", isLast ? "]" : "2]"];
  const kept = [...(isFirst ? [] : [0]), ...(isLast ? [] : [2])];
  const text = readJson(`${opening}${before}1${after}${closing}`).rewrite([kept], { unmutated: true });
  return text.slice(opening.length, -closing.length);
}

/** The line end and indentation that a gap ends with, if the member after it starts a line. */
export function marginIn(gap: string): string | undefined {
  return /(?:\r\n?|\n)[ \t]*(?=(?:,[ \t]*)?$)/.exec(gap.slice(-1024))?.[0];
}

/** Parses a match, which then writes its new lines with the line end and the indentation that it has in the file. */
export function parseAtMargin(text: string, margin: string): ParsedRecord {
  const placed = parseRecord(margin + text).reading;
  const reading: Reading = {
    documents: placed.documents,
    rewrite: (results, options) => placed.rewrite(results, options).slice(margin.length),
    lineOf: (document, location) => placed.lineOf(document, location) - 1,
  };
  return { text, reading };
}
