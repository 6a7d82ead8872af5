import { keyNamed } from "../data/access/names.js";
import { plainProperty } from "../data/access/plain-view.js";
import { alignItems, type Pair } from "../data/deep/align.js";
import { keywordToText } from "../data/deep/convert.js";
import { leavesEqual } from "../data/deep/equals.js";
import { ValueTable } from "../data/deep/value-table.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import type { Location } from "../data/values/errors.js";
import { surfacing, within } from "../data/values/fault.js";
import { isKeyword, keyText } from "../data/values/leaves.js";
import { isVacant, NONE, sameItems } from "../data/values/none.js";
import { candidatesFor } from "./candidates.js";
import { contentOf, isKnownByIdentity, ofOneClass } from "./instances.js";
import { type Containing, containing, fieldsOf, fitsMatcher, isMatcher } from "./matchers.js";
import { leftOver } from "./pairing.js";
import { below, isIgnored, isMarked, type Rules, type Side, sideOf, withoutIgnored } from "./rules.js";
import { areClose } from "./tolerance.js";

/** One place where two values differ. A side that is `NONE` is absent. */
export interface Difference {
  readonly location: Location;
  readonly actual: unknown;
  readonly expected: unknown;
  /** Whether the two are containers that differ in kind. What they hold is compared apart. */
  readonly inKind?: true;
}

/** Two values as they are compared: instances of one class give way to what they hold. */
function opened(actual: unknown, expected: unknown, { inMatcher }: Rules): [unknown, unknown] {
  if (!isKnownByIdentity(actual) || isMatcher(expected)) return [actual, expected];
  if (inMatcher && kindOf(expected)?.family === "map") return [{ ...actual }, expected];
  if (!isKnownByIdentity(expected) || !ofOneClass(actual, expected)) return [actual, expected];
  const content = contentOf(actual);
  return content === NONE ? [actual, expected] : [content, contentOf(expected)];
}

class Comparison {
  readonly found: Difference[] = [];
  readonly #location: unknown[] = [];

  constructor(
    readonly kinds: boolean,
    /** Stops at the first difference, where only a yes or no is wanted. */
    readonly quick: boolean,
    readonly descent = new Descent(),
  ) {}

  #note(actual: unknown, expected: unknown, extra?: { inKind: true }): void {
    this.found.push({ location: [...this.#location], actual, expected, ...extra });
  }

  /** Compares the values under a key, or at the root if the key is `NONE`. */
  compare(given: unknown, wanted: unknown, key: unknown, rules: Rules): void {
    if (Object.is(given, wanted) || isIgnored(wanted, rules) || (this.quick && this.found.length > 0)) return;
    if (key !== NONE) this.#location.push(key);
    try {
      const [actual, expected] = opened(given, wanted, rules);
      const [kind, expectedKind] = [kindOf(actual), kindOf(expected)];
      const present = kind ?? expectedKind;
      if (isMatcher(expected)) {
        const parts = containing(expected);
        if (parts) this.#containing(actual, expected, parts, rules);
        else if (actual === NONE || !fitsMatcher(actual, expected, this.kinds)) this.#note(actual, expected);
      } else if (present === undefined) {
        const equal = leavesEqual(actual, expected) || (rules.inMatcher && keywordToText(actual) === expected);
        if (!equal && !areClose(actual, expected, rules.tolerance)) this.#note(given, wanted);
      } else if (
        kind?.family === expectedKind?.family ||
        (rules.inMatcher && kind?.persistent && kind.family === "set" && Array.isArray(expected)) ||
        this.#onlyHoldsIgnored(actual, expected, rules)
      ) {
        if (this.kinds && kind && expectedKind && kind !== expectedKind) this.#note(actual, expected, { inKind: true });
        const sides = [sideOf(kind, actual), sideOf(expectedKind, expected)] as const;
        this.descent.enter(given);
        if (present.family === "map") this.#maps(...sides, rules);
        else if (present.family === "set" || isMarked(rules.unordered)) this.#unordered(...sides, rules);
        else this.#sequences(...sides, rules);
        this.descent.leave();
      } else this.#note(given, wanted);
    } catch (thrown) {
      throw within(thrown, key === NONE ? undefined : key);
    }
    if (key !== NONE) this.#location.pop();
  }

  /** Whether a comparison finds nothing. What it does find is not kept. */
  #holds(run: (trial: Comparison) => void): boolean {
    const trial = new Comparison(this.kinds, true, this.descent);
    run(trial);
    return trial.found.length === 0;
  }

  #containing(actual: unknown, matcher: unknown, { sample, inverse, of }: Containing, outer: Rules): void {
    const rules = { ...outer, inMatcher: true };
    this.descent.enter(sample);
    // A map's own differences say more than the matcher does.
    if (of === "fields" && !inverse && kindOf(actual)?.family === "map") this.#fields(actual, sample, rules);
    else {
      const fits =
        of === "items"
          ? this.#hasItems(actual, sample, rules)
          : this.#holds((trial) => trial.#fields(actual, sample, rules));
      if (actual === NONE || fits === inverse) this.#note(actual, matcher);
    }
    this.descent.leave();
  }

  #fields(actual: unknown, sample: object, rules: Rules): void {
    const kind = kindOf(actual);
    for (const [key, expected] of fieldsOf(sample)) {
      const name = typeof key === "symbol" ? key : keyText(key);
      const stored = kind?.family === "map" && typeof name === "string" ? keyNamed(kind, actual, name) : NONE;
      const actualKey = stored === NONE ? key : stored;
      const value = isVacant(actual) ? NONE : plainProperty(Object(actual), name);
      this.compare(value, expected, actualKey, below(rules, actualKey, key));
    }
  }

  #hasItems(container: unknown, sample: object, rules: Rules): boolean {
    const kind = kindOf(container);
    const listed = kind?.family === "sequence" || (kind?.family === "set" && kind.persistent);
    const actual = sideOf(listed ? kind : undefined, container);
    const expected = withoutIgnored(sideOf(kindOf(sample), sample), rules.ignored[1]);
    return candidatesFor(actual, expected, rules).every((candidates, j) =>
      candidates.some((i) => this.#holds((trial) => trial.#items(actual, expected, i, j, rules))),
    );
  }

  /** A parent that exists on one side only, for the sake of something ignored, is compared with an empty one. */
  #onlyHoldsIgnored(actual: unknown, expected: unknown, { ignored }: Rules): boolean {
    const [value, tree] = isVacant(actual) ? [expected, ignored[1]] : [actual, ignored[0]];
    const held = kindOf(value)
      ?.keys(value)
      .some((key) => tree?.children.has(key));
    return (isVacant(actual) || isVacant(expected)) && held === true;
  }

  #maps(actual: Side, expected: Side, rules: Rules): void {
    const nameOf = (key: unknown) =>
      rules.inMatcher && (isKeyword(key) || typeof key === "number") ? keyText(key) : key;
    const positions = new ValueTable(actual.keys.map((key, index) => [nameOf(key), index]));
    const unseen = new Set(actual.keys.keys());
    for (let index = 0; index < expected.keys.length; index++) {
      const key = expected.keys[index];
      const position = Number(positions.get(nameOf(key), -1));
      unseen.delete(position);
      if (rules.inMatcher && position < 0 && expected.values[index] === undefined) continue;
      const inner = below(rules, position < 0 ? key : actual.keys[position], key);
      this.compare(position < 0 ? NONE : actual.values[position], expected.values[index], key, inner);
    }
    for (const index of unseen) {
      const key = actual.keys[index];
      if (rules.inMatcher && actual.values[index] === undefined) continue;
      this.compare(actual.values[index], NONE, key, below(rules, key, key));
    }
  }

  /** Compares two items by their positions. A position that is `undefined` is an item that is absent. */
  #items(actual: Side, expected: Side, i: number | undefined, j: number | undefined, rules: Rules): void {
    const [key, expectedKey] = [i === undefined ? NONE : actual.keys[i], j === undefined ? NONE : expected.keys[j]];
    const [value, expectedValue] = [
      i === undefined ? NONE : actual.values[i],
      j === undefined ? NONE : expected.values[j],
    ];
    this.compare(value, expectedValue, i === undefined ? expectedKey : key, below(rules, key, expectedKey));
  }

  #sequences(allActual: Side, allExpected: Side, rules: Rules): void {
    const { length } = allActual.values;
    const count = this.found.length;
    if (length === allExpected.values.length) {
      if (sameItems(allActual.values, allExpected.values)) return;
      for (let i = 0; i < length; i++) this.compare(allActual.values[i], allExpected.values[i], i, below(rules, i, i));
      // Many differences in place may be one insertion and one removal, so only then are the items lined up.
      if (this.quick || this.found.length - count <= 2) return;
    }
    const inPlace = this.found.splice(count);
    const actual = rules.byExpected ? allActual : withoutIgnored(allActual, rules.ignored[0]);
    const expected = withoutIgnored(allExpected, rules.ignored[1]);
    const pairs =
      rules.tolerance > 0 ? this.#alignClose(actual, expected, rules) : alignItems(actual.values, expected.values);
    const shifts = inPlace.length === 0 || pairs.some(([i, j]) => i !== j);
    if (shifts) for (const [i, j] of pairs) this.#items(actual, expected, i, j, rules);
    const shifted = this.found.length - count;
    if (inPlace.length === 0 || (shifts && shifted > 0 && shifted < inPlace.length)) return;
    this.found.length = count;
    for (const difference of inPlace) this.found.push(difference);
  }

  /** Close numbers do not hash alike, so the items that fit at either end are found by trying them. */
  #alignClose(actual: Side, expected: Side, rules: Rules): Pair[] {
    const fits = (i: number, j: number) => this.#holds((trial) => trial.#items(actual, expected, i, j, rules));
    const [count, expectedCount] = [actual.values.length, expected.values.length];
    const shortest = Math.min(count, expectedCount);
    let [head, tail] = [0, 0];
    while (head < shortest && fits(head, head)) head++;
    while (head + tail < shortest && fits(count - 1 - tail, expectedCount - 1 - tail)) tail++;
    const pairs = alignItems(
      actual.values.slice(head, count - tail),
      expected.values.slice(head, expectedCount - tail),
    );
    return pairs.map(([i, j]) => [i === undefined ? i : i + head, j === undefined ? j : j + head]);
  }

  #unordered(allActual: Side, allExpected: Side, rules: Rules): void {
    const [actual, expected] = [
      withoutIgnored(allActual, rules.ignored[0]),
      withoutIgnored(allExpected, rules.ignored[1]),
    ];
    const fits = (i: number, j: number) => this.#holds((trial) => trial.#items(actual, expected, i, j, rules));
    // Lone items need no pairing, which spares the call stack where sets are nested.
    const [extra, missing] =
      actual.values.length === 1 && expected.values.length === 1
        ? [[0], [0]]
        : leftOver(actual.values.length, candidatesFor(actual, expected, rules), fits);
    // One left on each side is one item that changed, and its own differences say the most.
    if (extra.length === 1 && missing.length === 1) this.#items(actual, expected, extra[0], missing[0], rules);
    else {
      for (const j of missing) this.#items(actual, expected, undefined, j, rules);
      for (const i of extra) this.#items(actual, expected, i, undefined, rules);
    }
  }
}

const NO_RULES: Rules = { ignored: [undefined, undefined], unordered: [undefined, undefined], tolerance: 0 };

/** Every place where two values differ. With `kinds`, a `List` differs from an array. */
export function findDifferences(
  actual: unknown,
  expected: unknown,
  kinds = false,
  rules: Partial<Rules> = {},
): Difference[] {
  const comparison = new Comparison(kinds, false);
  surfacing(() => comparison.compare(actual, expected, NONE, { ...NO_RULES, ...rules }));
  return comparison.found;
}
