import { getHeapStatistics } from "node:v8";

// Parsed JSON takes many times its size, and an edit copies some of it. So the limits follow the heap that Node has.
const heap = getHeapStatistics().heap_size_limit;

const MIB = 2 ** 20;

/** The most bytes in one document or line. A JavaScript string ends at 512 MiB, and an edit may add indentation. */
export const MAX_BYTES = Math.min(256, Math.max(1, Math.floor(heap / 32 / MIB))) * MIB;

/** The most values in one document or line. */
export const MAX_VALUES = Math.floor(heap / 1000 / 1e4) * 1e4;

/** The deepest nesting. */
export const MAX_NESTING = 1000;

/** What to do about an input that is too large. */
export const SIZE_ADVICE = "Split it into JSON Lines, or raise the limit with NODE_OPTIONS=--max-old-space-size=8192";

/** The refusal of a document or line of more than `MAX_BYTES`. */
export function tooLarge(what: string): string {
  return `the ${what} is larger than the limit of ${MAX_BYTES / MIB} MiB. ${SIZE_ADVICE}`;
}
