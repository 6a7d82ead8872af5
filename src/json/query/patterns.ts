import { PathError } from "../../data/errors.js";
import { fault } from "../../data/fault.js";
import { Automaton } from "./automaton.js";
import { NotIRegexp, PatternTooLarge, parsePattern } from "./i-regexp.js";

/** How many patterns from the data one call of `match` or `search` keeps, and their most parts and characters. */
const MAX_KEPT = 64;
const MAX_KEPT_SIZE = 200_000;

const TOO_LARGE = "is too large: it repeats too often, or is nested too deeply";

/** The automaton of a pattern, or `null` if that is no I-Regexp. */
function automatonFor(source: string, whole: boolean, tooLarge: () => unknown): Automaton | null {
  try {
    const pattern = parsePattern(source);
    return pattern instanceof NotIRegexp ? null : new Automaton(pattern, whole);
  } catch (error) {
    throw error instanceof PatternTooLarge ? tooLarge() : error;
  }
}

/** Tests values against a pattern that a query spells out. `whole` is for `match`, and not for `search`. */
export function literalMatcher(source: string, whole: boolean): (text: unknown) => boolean {
  const tooLarge = () => new PathError(`The pattern ${JSON.stringify(source)} ${TOO_LARGE}`, []);
  const automaton = automatonFor(source, whole, tooLarge);
  return (text) => typeof text === "string" && automaton !== null && automaton.test(text);
}

/** Tests values against patterns that come from the data, which an error must not show. */
export function dataMatcher(whole: boolean): (text: unknown, source: unknown) => boolean {
  const tooLarge = () => fault((at) => `The pattern that the data gives for ${at} ${TOO_LARGE}`);
  const kept = new Map<string, Automaton | null>();
  let keptSize = 0;
  return (text, source) => {
    if (typeof text !== "string" || typeof source !== "string") return false;
    let automaton = kept.get(source);
    if (automaton === undefined) {
      if (kept.size >= MAX_KEPT || keptSize > MAX_KEPT_SIZE) {
        kept.clear();
        keptSize = 0;
      }
      automaton = automatonFor(source, whole, tooLarge);
      kept.set(source, automaton);
      keptSize += source.length + (automaton?.size ?? 0);
    }
    return automaton?.test(text) ?? false;
  };
}
