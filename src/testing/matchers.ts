import { convertDeep, keywordToText, toPlain } from "../data/deep/convert.js";
import { preview } from "../data/deep/print.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { OBJECT } from "../data/kinds/objects.js";
import { isFault } from "../data/values/fault.js";
import { isObject } from "../data/values/leaves.js";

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

/** What an `objectContaining` or an `arrayContaining` asks for. The kit runs these itself, so that its rules hold inside. */
export interface Containing {
  readonly sample: object;
  readonly inverse: boolean;
  readonly of: "fields" | "items";
}

/** Takes such a matcher apart. Any other value gives `undefined`. */
export function containing(value: unknown): Containing | undefined {
  if (!isMatcher(value) || !("sample" in value)) return undefined;
  const [, type, not] = /^(Object|Array)(Not)?Containing$/.exec(String(value)) ?? [];
  const family = kindOf(value.sample)?.family;
  if (type === undefined || (type === "Array") !== (family === "sequence") || !isObject(value.sample)) return undefined;
  return { sample: value.sample, inverse: not !== undefined, of: type === "Array" ? "items" : "fields" };
}

/** The fields that the sample of an `objectContaining` asks for. */
export function fieldsOf(sample: object): [key: unknown, value: unknown][] {
  const kind = kindOf(sample);
  if (kind?.family === "map" && kind !== OBJECT) return kind.keys(sample).map((key) => [key, kind.get(sample, key)]);
  const fields = { ...sample };
  return Reflect.ownKeys(fields).map((key) => [key, Reflect.get(fields, key)]);
}

/** Data that cannot be converted, for a cycle or for a key that has no name, stays as it is. */
function convertedIfPossible(
  data: unknown,
  ...how: [Parameters<typeof convertDeep>[1], Parameters<typeof convertDeep>[2]]
) {
  try {
    return convertDeep(data, ...how);
  } catch (thrown) {
    if (isFault(thrown)) return data;
    throw thrown;
  }
}

/** Expected data with each such matcher replaced by its sample, so that a path can go inside. */
export function withSamples(expected: unknown): unknown {
  return convertedIfPossible(
    expected,
    (kind, container, visit) => kind.map(container, visit),
    (leaf, visit) => {
      const sample = containing(leaf)?.sample;
      return sample ? visit(sample) : leaf;
    },
  );
}

/** Runs any other matcher. It knows only plain data, so it sees a persistent value as JSON. */
export function fitsMatcher(actual: unknown, matcher: Matcher, kinds: boolean): boolean {
  const name = String(matcher);
  if (name === "Anything") return Boolean(matcher.asymmetricMatch(actual));
  if (name === "Any") {
    // A List counts as an array, and a keyword as a string.
    const standIn = isSequenceKind(kindOf(actual)) ? [] : keywordToText(actual);
    return Boolean(matcher.asymmetricMatch(actual) || (!kinds && matcher.asymmetricMatch(standIn)));
  }
  const plain = convertedIfPossible(
    actual,
    (kind, container, visit) => (kind.persistent ? toPlain("a matcher", container) : kind.map(container, visit)),
    keywordToText,
  );
  return Boolean(matcher.asymmetricMatch(plain));
}

/** A matcher as its runner would name it. */
export function matcherText(matcher: object): string {
  const named: unknown = Reflect.get(matcher, "toAsymmetricMatcher")?.call(matcher);
  const sample = "sample" in matcher && matcher.sample !== undefined ? ` ${preview(matcher.sample)}` : "";
  return typeof named === "string" ? named : `${matcher}${sample}`;
}
