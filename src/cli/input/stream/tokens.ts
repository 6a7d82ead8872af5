import type { Window } from "./window.js";

// These skip over bytes that may not be JSON at all. Only the parser says whether they are.

/** The units of JSON's punctuation. */
export const [QUOTE, COMMA, SLASH, COLON, OPEN_BRACKET, OPEN_BRACE] = [34, 44, 47, 58, 91, 123];
const [LF, CR, STAR, BACKSLASH] = [10, 13, 42, 92];

/** Whether a unit is white space. */
export const isSpace = (unit: number) => unit === 32 || unit === LF || unit === CR || unit === 9;

/** 1 for a bracket that opens, -1 for one that closes, and else 0. */
export const nesting = (unit: number) => ((unit | 32) === 123 ? 1 : (unit | 32) === 125 ? -1 : 0);

/** The offset after the string that opens at an offset. It is past `end` if the string is not closed. */
export function skipString({ units, base }: Window, opening: number, end: number): number {
  const stop = end - base;
  for (let at = opening + 1 - base; at < stop; at++) {
    const unit = units[at];
    if (unit === QUOTE) return base + at + 1;
    if (unit === BACKSLASH) at++;
  }
  return end + 1;
}

/** The offset after the comment at an offset, or that offset if none starts there. It is past `end` if not closed. */
export function skipComment(window: Window, start: number, end: number): number {
  const second = window.at(start) === SLASH && start + 1 < end ? window.at(start + 1) : 0;
  if (second !== SLASH && second !== STAR) return start;
  for (let at = start + 2; at < end; at++) {
    const unit = window.at(at);
    if (second === SLASH && (unit === LF || unit === CR)) return at;
    if (second === STAR && unit === STAR && at + 1 < end && window.at(at + 1) === SLASH) return at + 2;
  }
  return second === SLASH ? end : end + 1;
}

/** The first offset from `start` on that is no white space or comment, or `end`. It is past that in an open comment. */
export function skipBlank(window: Window, start: number, end: number): number {
  for (let at = start; ; ) {
    while (at < end && isSpace(window.at(at))) at++;
    const next = skipComment(window, at, end);
    if (next === at) return at;
    at = next;
  }
}

const endsWord = (unit: number) =>
  isSpace(unit) || nesting(unit) !== 0 || unit === QUOTE || unit === COMMA || unit === COLON || unit === SLASH;

/** The offset after the value that starts at an offset. It is past `end` if the value may go on there. */
export function endOfValue(window: Window, start: number, end: number): number {
  const first = window.at(start);
  if (first === QUOTE) return skipString(window, start, end);
  if (nesting(first) !== 1) {
    for (let at = start + 1; at < end; at++) if (endsWord(window.at(at))) return at;
    return end + 1;
  }
  // Every byte of a match passes through this loop, so it reads the buffer itself.
  const { units, base } = window;
  const stop = end - base;
  for (let at = start - base, depth = 0; at < stop; at++) {
    const unit = units[at] ?? 0;
    if (unit === QUOTE) at = skipString(window, base + at, end) - base - 1;
    else if (unit >= OPEN_BRACKET) {
      depth += nesting(unit);
      if (depth === 0) return base + at + 1;
    } else if (unit === SLASH) at = Math.max(at, skipComment(window, base + at, end) - base - 1);
  }
  return end + 1;
}
