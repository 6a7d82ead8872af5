import { errorAt } from "../../json/error.js";
import { endOfString } from "../../json/long-numbers.js";
import { MAX_NESTING, MAX_VALUES, NESTING_REFUSAL, SIZE_ADVICE } from "./limits.js";

// These read the brackets and commas of a text without building its values.

function countUpTo(text: string, character: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Refuses a text that would be too deep or have too many values, before the parser spends memory on it. */
export function checkLimits(text: string): void {
  if (text.length <= MAX_NESTING) return;
  const fewBrackets = countUpTo(text, "{", MAX_NESTING) + countUpTo(text, "[", MAX_NESTING) <= MAX_NESTING;
  if (!fewBrackets || text.length > MAX_VALUES) countValues(text);
}

const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;

/** About how many values a text holds. It refuses one that is past a limit. */
export function countValues(text: string): number {
  let values = 1;
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '"') offset = endOfString(text, offset) - 1;
    else if (character === "}" || character === "]") depth--;
    else if (character === "/") {
      COMMENT.lastIndex = offset;
      if (COMMENT.test(text)) offset = COMMENT.lastIndex - 1;
    } else if (character === "," || character === "{" || character === "[") {
      if (character !== "," && ++depth > MAX_NESTING) throw errorAt(text, offset, NESTING_REFUSAL);
      if (++values > MAX_VALUES)
        throw errorAt(text, offset, `it has more values than the limit of ${MAX_VALUES}. ${SIZE_ADVICE}`);
    }
  }
  return values;
}
