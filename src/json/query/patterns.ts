import { fault } from "../../data/values/fault.js";
import { Automaton } from "./automaton.js";
import { NotIRegexp, PatternTooLarge, parsePattern } from "./i-regexp.js";

/** Patterns can come from data. These bound how many are kept, and the sum of their parts and characters. */
const MAX_KEPT = 64;
const MAX_KEPT_SIZE = 200_000;

/** The automaton of a pattern, or `null` if that is no I-Regexp. */
function automatonFor(source: string, whole: boolean, reach: number): Automaton | null {
  try {
    return new Automaton(parsePattern(source), whole, reach);
  } catch (error) {
    if (error instanceof NotIRegexp) return null;
    if (!(error instanceof PatternTooLarge)) throw error;
    // The pattern is not shown, since it may be data that is to be masked.
    throw fault((at) => `The pattern for ${at} is too large: it repeats too often, or is nested too deeply`);
  }
}

/** Makes the function behind one call of `match`, which tests the `whole` text, or of `search`. */
export function patternMatcher(whole: boolean): (text: unknown, source: unknown) => boolean {
  const kept = new Map<string, Automaton | null>();
  let keptSize = 0;
  return (text, source) => {
    if (typeof text !== "string" || typeof source !== "string") return false;
    let automaton = kept.get(source);
    if (automaton === undefined || (automaton && text.length >= automaton.reach)) {
      if (kept.size >= MAX_KEPT || keptSize > MAX_KEPT_SIZE) {
        kept.clear();
        keptSize = 0;
      }
      // The next power of two, so that longer texts seldom need another.
      automaton = automatonFor(source, whole, 2 ** (32 - Math.clz32(text.length)));
      kept.set(source, automaton);
      keptSize += source.length + (automaton?.size ?? 0);
    }
    return automaton?.test(text) ?? false;
  };
}
