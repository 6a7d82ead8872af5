import { foreignPart, plainProperty, plainView } from "../data/access/plain-view.js";
import { convertDeep, jsonName } from "../data/deep/convert.js";
import { equals } from "../data/deep/equals.js";
import type { Kind, Visit } from "../data/kinds/kind.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { isQuickName, OBJECT, quickValue } from "../data/kinds/objects.js";
import { WendError } from "../data/values/errors.js";
import { surfacing } from "../data/values/fault.js";
import { isDate, isObject } from "../data/values/leaves.js";
import { isNone, same } from "../data/values/none.js";

type Test = (value: unknown) => boolean;

// ts-pattern registers its symbols, so that matchers work across its copies.
const MATCHER = /* @__PURE__ */ Symbol.for("@ts-pattern/matcher");
const VARIADIC = /* @__PURE__ */ Symbol.for("@ts-pattern/isVariadic");

/** What `P.string`, `P.union(…)` and their kin are. The patterns inside one cannot be read, only run. */
interface Matcher {
  [MATCHER](): { match(value: unknown): { matched: boolean }; getSelectionKeys?(): unknown; matcherType?: string };
  [VARIADIC]?: boolean;
}

function isMatcher(pattern: unknown): pattern is Matcher {
  return MATCHER in Object(pattern);
}

/**
 * Runs a matcher with each date inside it fitting only an equal date. ts-pattern would take it for an object with no
 * fields, which all objects fit. Its one question to a date is whether it is a matcher, so for this call dates are.
 */
function withDatesByValue<T>(run: () => T, onDate?: () => void): T {
  function get(this: Date): Matcher[typeof MATCHER] {
    onDate?.();
    return () => ({ match: (value) => ({ matched: equals(value, this) }) });
  }
  const lent =
    !(MATCHER in Date.prototype) && Reflect.defineProperty(Date.prototype, MATCHER, { get, configurable: true });
  try {
    return run();
  } finally {
    if (lent) Reflect.deleteProperty(Date.prototype, MATCHER);
  }
}

function matcherTest(matcher: Matcher): Test {
  const protocol = matcher[MATCHER]();
  const fits: Test = (value) => Boolean(protocol.match(value).matched);
  if (protocol.getSelectionKeys === undefined) {
    // It is a guard. Of those that ts-pattern makes itself, which have methods, `P.shape` looks into a map.
    if (!("optional" in matcher)) return fits;
    return (value) =>
      fits(value) || (kindOf(value)?.family === "map" && kindOf(value) !== OBJECT && fits(plainView(value)));
  }
  let holdsDate: boolean | undefined;
  return (value) => {
    if (!isObject(value)) return fits(value);
    if (holdsDate === undefined) {
      holdsDate = MATCHER in Date.prototype;
      // Listing the selections visits the patterns inside, except those of `P.not`, and runs no guard.
      withDatesByValue(
        () => protocol.getSelectionKeys?.(),
        () => {
          holdsDate = true;
        },
      );
    }
    const foreign = foreignPart(value);
    const shown = foreign === "persistent" ? plainView(value) : value;
    const mayMeetDate = holdsDate || (foreign !== undefined && (protocol.matcherType === "not" || isDate(value)));
    return mayMeetDate ? withDatesByValue(() => fits(shown)) : fits(shown);
  };
}

function fieldTest(name: string | symbol, pattern: unknown, fits: Test): (object: object) => boolean {
  const optional = isMatcher(pattern) && pattern[MATCHER]().matcherType === "optional";
  const general = (object: object) => {
    const value = plainProperty(object, name);
    return isNone(value) ? optional && fits(undefined) : fits(value);
  };
  if (!isQuickName(name)) return general;
  return (object) => {
    const value = quickValue(object, name);
    return value === undefined ? general(object) : fits(value);
  };
}

function objectTest(fields: readonly (readonly [string | symbol, unknown])[], testOf: Visit): Test {
  const tests = fields.map(([name, pattern]) => fieldTest(name, pattern, asTest(testOf(pattern, name))));
  return (value) => {
    if (!isObject(value)) return false;
    for (const test of tests) if (!test(value)) return false;
    return true;
  };
}

function tupleTest(patterns: readonly unknown[], testOf: Visit): Test {
  const tests = Array.from(patterns, (pattern, index) => asTest(testOf(pattern, index)));
  const isRest = (pattern: unknown) => isMatcher(pattern) && pattern[VARIADIC];
  const restAt = patterns.findIndex(isRest);
  if (restAt !== patterns.findLastIndex(isRest))
    throw new WendError("A pattern can spread only one P.array in an array");
  const [rest] = restAt < 0 ? [] : tests.splice(restAt, 1);
  return (value) => {
    const kind = kindOf(value);
    if (!isSequenceKind(kind)) return false;
    const surplus = kind.size(value) - tests.length;
    if (rest ? surplus < 0 : surplus !== 0) return false;
    for (let i = 0; i < tests.length; i++) if (!tests[i]?.(kind.get(value, i < restAt ? i : i + surplus))) return false;
    return rest === undefined || rest(kind.values(value).slice(restAt, restAt + surplus));
  };
}

function ownFields(object: object): [string | symbol, unknown][] {
  return Reflect.ownKeys(object).map((name) => [name, Reflect.get(object, name)]);
}

function containerTest(kind: Kind, pattern: unknown, testOf: Visit): Test {
  if (isMatcher(pattern)) return matcherTest(pattern);
  if (kind === OBJECT) return objectTest(ownFields(Object(pattern)), testOf);
  if (kind.family === "set") return (value) => equals(value, pattern);
  const values = kind.values(pattern);
  if (kind.family === "sequence") return tupleTest(values, testOf);
  return objectTest(
    kind.keys(pattern).map((key, index) => [jsonName("matching", key), values[index]]),
    testOf,
  );
}

function leafTest(pattern: unknown, testOf: Visit): Test {
  if (isMatcher(pattern)) return matcherTest(pattern);
  if (!isObject(pattern)) return (value) => same(value, pattern);
  // An instance with no fields, such as a date, would fit every object.
  const byValue = "hashCode" in pattern || Object.keys(pattern).length === 0;
  if (byValue) return (value) => equals(value, pattern);
  return asTest(testOf(Object.fromEntries(ownFields(pattern))));
}

function asTest(converted: unknown): Test {
  // Cast: every part of a pattern is converted to a test.
  return converted as Test;
}

/** A ts-pattern pattern as a test of any data. It is read once, and only its matchers are left to ts-pattern. */
export function patternTest(pattern: unknown): Test {
  return asTest(surfacing(() => convertDeep(pattern, containerTest, leafTest)));
}
