import { toPlain } from "../data/convert.js";
import { preview } from "../data/print.js";

/** What Jest and Vitest make for `expect.any(String)` and its kin. */
interface Matcher {
  asymmetricMatch(other: unknown): unknown;
}

/** Whether a value is an asymmetric matcher. */
export function isMatcher(value: unknown): value is Matcher {
  return (
    typeof value === "object" &&
    value !== null &&
    "asymmetricMatch" in value &&
    typeof value.asymmetricMatch === "function"
  );
}

/** A matcher looks into plain data only, and a negated one would pass on anything else. `any(List)` needs the List. */
export function fitsMatcher(actual: unknown, matcher: Matcher): boolean {
  const byClass = "sample" in matcher && typeof matcher.sample === "function";
  return Boolean(matcher.asymmetricMatch(toPlain("a matcher", actual)) || (byClass && matcher.asymmetricMatch(actual)));
}

/** A matcher as its runner would name it. */
export function matcherText(matcher: object): string {
  const named: unknown = Reflect.get(matcher, "toAsymmetricMatcher")?.call(matcher);
  const sample = "sample" in matcher && matcher.sample !== undefined ? ` ${preview(matcher.sample)}` : "";
  return typeof named === "string" ? named : `${matcher}${sample}`;
}
