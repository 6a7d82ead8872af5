import { MARK, type Window } from "./window.js";

// These read the punctuation of bytes that may not be JSON at all. Only the parser says whether they are.

const QUOTE = 34;
const BACKSLASH = 92;

const isSpace = (unit: number) => unit === 32 || unit === 10 || unit === 13 || unit === 9;
const nesting = (unit: number) => (unit === 123 || unit === 91 ? 1 : unit === 125 || unit === 93 ? -1 : 0);

/** What one line shows of the structure around it. */
export interface Outline {
  /** The offset after its line end. */
  readonly end: number;
  readonly indent: number;
  /** Its first and last characters that are not white space. Both are empty on a blank line. */
  readonly first: string;
  readonly last: string;
  /** The brackets that it opens, less those that it closes. */
  readonly opens: number;
  readonly startsWithKey: boolean;
  readonly endsInString: boolean;
}

/** Files that were joined with `cat` have a byte order mark at the start of a line. */
function skipMark(window: Window, at: number): number {
  if (window.at(at) !== MARK) return at;
  return window.width === 2 ? at + 1 : window.at(at + 1) === 0xbb && window.at(at + 2) === 0xbf ? at + 3 : at;
}

/** The first offset of a range that holds no white space or byte order mark. */
export function trimStart(window: Window, start: number, end: number): number {
  let at = Math.min(end, skipMark(window, start));
  while (at < end && isSpace(window.at(at))) at++;
  return at;
}

/** The end of a range without its white space. */
export function trimEnd(window: Window, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(window.at(at - 1))) at--;
  return at;
}

/** The offset after the string that opens at an offset. It is past `end` if the string is not closed. */
function skipString({ units, base }: Window, opening: number, end: number): number {
  let at = opening + 1 - base;
  while (at < end - base && units[at] !== QUOTE) at += units[at] === BACKSLASH ? 2 : 1;
  return base + at + 1;
}

/** Reads the line between two offsets. */
export function outline(window: Window, start: number, end: number): Outline {
  const from = trimStart(window, start, end);
  const to = trimEnd(window, from, end);
  let opens = 0;
  let startsWithKey = false;
  let at = from;
  while (at < to) {
    const unit = window.at(at);
    const next = unit === QUOTE ? skipString(window, at, to) : at + 1;
    if (at === from && unit === QUOTE) startsWithKey = next < to && window.at(trimStart(window, next, to)) === 58;
    opens += nesting(unit);
    at = next;
  }
  const first = from < to ? String.fromCharCode(window.at(from)) : "";
  const last = from < to ? String.fromCharCode(window.at(to - 1)) : "";
  return { end, indent: from - skipMark(window, start), first, last, opens, startsWithKey, endsInString: at > to };
}

/** The offset after the value that starts at an offset, and at most `end`. */
export function endOfValue(window: Window, start: number, end: number): number {
  const isDelimiter = (unit: number) => unit === QUOTE || nesting(unit) !== 0;
  const isWord = !isDelimiter(window.at(start));
  let depth = 0;
  let at = start;
  do {
    const unit = window.at(at);
    depth += nesting(unit);
    at = unit === QUOTE ? skipString(window, at, end) : at + 1;
  } while (at < end && (isWord ? !isSpace(window.at(at)) && !isDelimiter(window.at(at)) : depth > 0));
  return Math.min(at, end);
}
