import type { Location } from "../../data/values/errors.js";
import { errorAt } from "../../json/error.js";
import { endOfString } from "../../json/long-numbers.js";
import { MAX_NESTING, MAX_VALUES, SIZE_ADVICE } from "./limits.js";

// These read the brackets and commas of a text without building its values.

/** Calls `visit` with each bracket, comma and string, and the depth after it, until that returns `true`. */
function scan(text: string, visit: (token: string, offset: number, depth: number) => boolean): void {
  let depth = 0;
  const tokens = /["[\]{},]/g;
  while (tokens.test(text)) {
    const offset = tokens.lastIndex - 1;
    const token = text.charAt(offset);
    if (token === '"') tokens.lastIndex = endOfString(text, offset);
    else if (token !== ",") depth += token === "{" || token === "[" ? 1 : -1;
    if (visit(token, offset, depth)) break;
  }
}

function countUpTo(text: string, character: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Refuses a text that would be too deep or have too many values, before the parser spends memory on it. */
export function checkLimits(text: string): void {
  const fewBrackets = countUpTo(text, "{", MAX_NESTING) + countUpTo(text, "[", MAX_NESTING) <= MAX_NESTING;
  if (!fewBrackets || text.length > MAX_VALUES) countValues(text);
}

/** About how many values a text holds. It refuses one that is past a limit. */
export function countValues(text: string): number {
  let values = 1;
  scan(text, (token, offset, depth) => {
    if (depth > MAX_NESTING) throw errorAt(text, offset, `it is nested deeper than the limit of ${MAX_NESTING} levels`);
    if (",[{".includes(token) && ++values > MAX_VALUES) {
      throw errorAt(text, offset, `it has more values than the limit of ${MAX_VALUES}. ${SIZE_ADVICE}`);
    }
    return false;
  });
  return values;
}

/** Where the value under a key starts, in the container that starts at an offset of a valid text. */
function childOffset(text: string, start: number, key: unknown): number | undefined {
  let found: number | undefined;
  let index = 0;
  let atItem = false;
  const rest = text.slice(start);
  const valueAfter = (offset: number) => start + offset + rest.slice(offset).search(/[^\s:]/);
  if (rest[0] !== (typeof key === "number" ? "[" : "{")) return undefined;
  scan(rest, (token, offset, depth) => {
    const isKey = atItem && token === '"' && typeof key !== "number";
    atItem = offset === 0 || (depth === 1 && token === ",");
    if (atItem && index++ === key) found = valueAfter(offset + 1);
    const end = isKey ? endOfString(rest, offset) : 0;
    if (isKey && JSON.parse(rest.slice(offset, end)) === key) found = valueAfter(end);
    return found !== undefined || depth === 0;
  });
  return found;
}

/** The line, from 1, on which the value at a location starts, or else the last of its parents that is in the text. */
export function lineOf(text: string, location: Location): number {
  let offset = text.search(/\S/);
  for (const key of location) {
    const child = childOffset(text, offset, key);
    if (child === undefined) break;
    offset = child;
  }
  return errorAt(text, offset, "").line;
}
