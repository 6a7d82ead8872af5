import { getHeapStatistics } from "node:v8";
import { errorAt } from "../../json/error.js";
import { endOfComment, endOfString } from "../../json/skip.js";

// Parsed JSON takes many times its size, and an edit copies some of it. So the limits follow the heap that Node has.
const { heap_size_limit: wholeHeap } = getHeapStatistics();

const MIB = 2 ** 20;

/** The young generation holds nothing for long, which matters in a small heap. */
const heap = Math.max(wholeHeap - 48 * MIB, wholeHeap / 4);

/** The most bytes in one record. A JavaScript string ends at 512 MiB, and an edit may add indentation. */
export const MAX_BYTES = Math.min(256, Math.max(1, Math.floor(heap / 32 / MIB))) * MIB;

/** The most values in one record. */
export const MAX_VALUES = Math.floor(heap / 1000 / 1e4) * 1e4;

/** The most tokens in a YAML file, each of which takes far more memory than a value of JSON. */
export const MAX_YAML_TOKENS = MAX_VALUES / 2;

/** The deepest nesting. */
export const MAX_NESTING = 1000;

/** The refusal of deeper nesting. */
export const NESTING_REFUSAL = `it is nested deeper than the limit of ${MAX_NESTING} levels`;

/** What to do about a record that is too large. */
export const SIZE_ADVICE = "Stream its parts with --each, as in --each '$[*]' or --each '$.features[*]'";

/** The refusal of something of more than `MAX_BYTES`. */
export function tooLarge(what: string): string {
  return `the ${what} is larger than the limit of ${MAX_BYTES / MIB} MiB`;
}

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

/** About how many values a text holds, by its brackets and commas. It refuses one that is past a limit. */
export function countValues(text: string): number {
  let values = 1;
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '"') offset = endOfString(text, offset) - 1;
    else if (character === "}" || character === "]") depth--;
    else if (character === "/") offset = Math.max(offset, endOfComment(text, offset) - 1);
    else if (character === "," || character === "{" || character === "[") {
      if (character !== "," && ++depth > MAX_NESTING) throw errorAt(text, offset, NESTING_REFUSAL);
      if (++values > MAX_VALUES)
        throw errorAt(text, offset, `it has more values than the limit of ${MAX_VALUES}. ${SIZE_ADVICE}`);
    }
  }
  return values;
}
