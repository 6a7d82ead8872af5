import { PathError } from "../../data/values/errors.js";
import { isNavigator } from "../../path/navigator.js";
import type { PatternTest } from "./ast.js";
import { NotIRegexp, parsePattern } from "./i-regexp.js";
import { patternTestsIn } from "./parser.js";

function flawOf(pattern: unknown): string | undefined {
  if (typeof pattern !== "string") return "put it in quotes";
  try {
    parsePattern(pattern);
    return undefined;
  } catch (error) {
    // One that is only too large says so when it runs.
    return error instanceof NotIRegexp ? error.message : undefined;
  }
}

/** Throws a `PathError` if a call of `match` or `search` in a query has a literal pattern that is no I-Regexp. */
export function refuseDeadPattern({ type, pattern }: PatternTest, query: string): void {
  const flaw = pattern.type === "literal" ? flawOf(pattern.value) : undefined;
  if (flaw === undefined) return;
  const what = `The pattern of ${type}() in ${query} can never match, because it is no I-Regexp (RFC 9485)`;
  throw new PathError(`${what}: ${flaw}`, []);
}

function checkQuery(query: string): void {
  for (const test of patternTestsIn(query)) refuseDeadPattern(test, query);
}

/**
 * Throws a `PathError` that says how to spell it, if a `jsonPath` anywhere in a path has a literal pattern that is no
 * I-Regexp. RFC 9535 has such a pattern match nothing, which where secrets are masked would be a silent leak.
 */
export function refuseDeadPatterns(path: unknown): void {
  // A set visits what is added to it on the way, and each part once.
  const parts = new Set([path]);
  for (const part of parts) {
    if (Array.isArray(part)) for (const item of part) parts.add(item);
    if (!isNavigator(part)) continue;
    // The text is parsed again, because the navigator may be of another copy of wend.
    if (part.name === "jsonPath" && typeof part.args?.[0] === "string") checkQuery(part.args[0]);
    parts.add(part.args).add(Reflect.get(part, "steps")).add(part.template?.paths);
  }
}
