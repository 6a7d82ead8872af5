import { COLON, isSpace, nesting, QUOTE, SLASH, skipBlank, skipComment, skipString } from "../stream/tokens.js";
import { MARK, type Window } from "../stream/window.js";

/**
 * What one line shows of the structure around it. `  "tags": [ // new` has the indent 2, `"` first and `[` last, opens
 * one bracket, and starts with a key.
 */
export interface Outline {
  /** The offset after its line end. */
  readonly end: number;
  readonly indent: number;
  /** Its first and last characters that are no white space or comment. Both are empty on a blank line. */
  readonly first: string;
  readonly last: string;
  /** The brackets that it opens, less those that it closes. */
  readonly opens: number;
  readonly startsWithKey: boolean;
  readonly endsInString: boolean;
  /** Where a comment starts that goes on past its end. */
  readonly openComment: number | undefined;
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

/** Reads the line between two offsets. */
export function outline(window: Window, start: number, end: number): Outline {
  const from = trimStart(window, start, end);
  const to = trimEnd(window, from, end);
  let [first, last, opens] = [-1, -1, 0];
  let startsWithKey = false;
  let openComment: number | undefined;
  let at = from;
  while (at < to) {
    const unit = window.at(at);
    const afterComment = unit === SLASH ? skipComment(window, at, to) : at;
    if (afterComment > to) openComment = at;
    if (afterComment > at || isSpace(unit)) {
      at = Math.min(to, Math.max(at + 1, afterComment));
      continue;
    }
    const next = unit === QUOTE ? skipString(window, at, to) : at + 1;
    if (first < 0 && unit === QUOTE) startsWithKey = next < to && window.at(skipBlank(window, next, to)) === COLON;
    if (first < 0) first = at;
    last = Math.min(next, to) - 1;
    opens += nesting(unit);
    at = next;
  }
  const character = (offset: number) => (offset < 0 ? "" : String.fromCharCode(window.at(offset)));
  const indent = from - skipMark(window, start);
  const endsInString = at > to;
  return {
    end,
    indent,
    first: character(first),
    last: character(last),
    opens,
    startsWithKey,
    endsInString,
    openComment,
  };
}
