import { MAX_NESTING } from "../limits.js";
import { MARK, type Waiting } from "../stream/window.js";
import { type LineReader, SEARCH_BYTES } from "./lines.js";
import type { Outline } from "./outline.js";

// Finds the line on which a value ends. Where its brackets cannot be trusted, its layout decides:
//
//   {                  a broken value starts
//     "tags": [        indented, so a part of it
//       "a"            indented too: though it is valid JSON alone, it is no record
//   {"tags":["b"]}     at the margin, and not written as a member, so the next record
//
// A part that was taken for a record would be edited as one, while a record that is taken for a part is only set aside
// with the broken value. So a line that could be either goes with the broken value.

/** How many lines after a broken value are searched for a bracket that closes it. Each broken value pays for this. */
const LOOKAHEAD = 1000;

const isAny = (character: string, set: string) => character !== "" && set.includes(character);

/** Whether a line ends as no value can, as `"a": [` and `1,` do. */
const endsOpen = (line: Outline) => isAny(line.last, "[{,:");

/** Whether a line cannot start a record: it is indented past the margin, or starts as no value can. */
const isInner = (line: Outline, margin: number) => line.indent > margin || isAny(line.first, "]},:");

/** Whether a line is written as a member of an array or object, as `"a": 1`, `, 2` and `{},` are. */
const isMember = (line: Outline) => line.startsWithKey || line.first === "," || (line.last === "," && line.opens <= 0);

/** Whether a line starts as records mostly do, and not as the `=======` of a merge conflict does. */
const startsLikeRecord = (line: Outline) => isAny(line.first, `{["${String.fromCharCode(MARK)}`);

/** Where the brackets of a value close. Otherwise "cut" if the input ends first, or "broken" if it cannot be JSON. */
export function* endByBrackets(lines: LineReader, first: Outline): Waiting<number | "cut" | "broken"> {
  for (let line = first, depth = first.opens; ; depth += line.opens) {
    if (line.endsInString || depth < 0 || depth > MAX_NESTING) return "broken";
    // A value that ends on an indented line may have closed too early, which only the next line can show.
    if (depth === 0 && line.indent === 0) return line.end;
    const next = yield* lines.next(line.end);
    if (depth === 0 && !(next && isInner(next, first.indent))) return line.end;
    if (next === undefined) return "cut";
    const lacksComma = depth > 0 && !endsOpen(line) && !isAny(next.first, "]},:");
    if (lacksComma) return "broken";
    line = next;
  }
}

/**
 * The end of the next line that closes a bracket left open after `last`, if that comes soon. In `[`, `{}`, `{}`, `]`,
 * with a line for each, only that bracket shows that the second object is no record.
 */
function* endOfLateCloser(lines: LineReader, last: Outline): Waiting<number | undefined> {
  for (let count = 0, depth = 0, at = last.end; count < LOOKAHEAD; count++) {
    const line = (at - last.end) * lines.window.width < SEARCH_BYTES ? yield* lines.next(at) : undefined;
    if (line === undefined) break;
    depth += line.opens;
    at = line.end;
    if (depth >= 0) continue;
    // Far from a line that is cut short, a record with a brace too many is more likely a second bad one.
    const isRecord = count > 0 && last.last !== "[" && !isInner(line, 0) && line.last === "}";
    return isRecord ? undefined : at;
  }
  return undefined;
}

/**
 * Where a broken value ends: before the first line at the margin that shows no sign of being a part of it. `isCut`
 * says that it reads as JSON up to the end of the input.
 */
export function* endByLayout(lines: LineReader, first: Outline, isCut: boolean): Waiting<number> {
  const isLoneBracket = first.first === "[" && first.last === "[";
  let last = first;
  let depth = first.opens;
  /** Once this is known, indentation tells nothing, and only the brackets are left to go by. */
  let hasMembersAtMargin = false;
  let lateCloserEnd = first.end;
  for (let line = yield* lines.next(last.end); line; line = yield* lines.next(last.end)) {
    const isSecond = last === first;
    const margin = isSecond ? first.indent : 0;
    // A first line that stops inside a string is a line of JSON Lines that was cut short.
    const isOpen = depth > 0 && !(isSecond && first.endsInString);
    if (isOpen && line.indent <= margin)
      hasMembersAtMargin ||= isMember(line) || (isSecond && !isInner(line, margin) && (isCut || isLoneBracket));
    const isInBrackets = isOpen && (hasMembersAtMargin || (!isSecond && !startsLikeRecord(line)));
    const isNextMember = last.last === "," && isMember(line);
    if (line.end > lateCloserEnd && !isInner(line, margin) && !isInBrackets && !isNextMember) {
      const mayGoOn = endsOpen(last) || last.indent > 0 || last.startsWithKey || (isOpen && !isSecond);
      const closerEnd = mayGoOn ? yield* endOfLateCloser(lines, last) : undefined;
      if (closerEnd === undefined) break;
      lateCloserEnd = closerEnd;
    }
    depth += line.opens;
    last = line;
  }
  return last.end;
}
