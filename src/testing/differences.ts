import { alignItems } from "../data/align.js";
import { Descent } from "../data/depth.js";
import { leavesEqual } from "../data/equals.js";
import type { Location } from "../data/errors.js";
import { surfacing, within } from "../data/fault.js";
import type { Kind } from "../data/kind.js";
import { kindOf } from "../data/kinds.js";
import { isVacant, NONE } from "../data/none.js";
import { ValueTable } from "../data/value-table.js";
import type { LocationTree } from "../path/location-tree.js";
import { fitsMatcher, isMatcher } from "./matchers.js";
import { leftOver, looseHash } from "./pairing.js";

/** One place where two values differ. A side that is `NONE` is absent. */
export interface Difference {
  readonly location: Location;
  readonly actual: unknown;
  readonly expected: unknown;
  /** Whether the two are containers that differ in kind. What they hold is compared apart. */
  readonly inKind?: true;
}

/** What some paths match from here down, on each side. */
export type Marks = readonly [actual: LocationTree | undefined, expected: LocationTree | undefined];

/** What is special about the values that are being compared. */
export interface Rules {
  readonly ignored: Marks;
  readonly unordered: Marks;
  /** Whether only the expected side says what is ignored. The actual side's marks then excuse only what is new. */
  readonly byExpected?: boolean;
}

function below(rules: Rules, actualKey: unknown, expectedKey: unknown): Rules {
  const down = ([actual, expected]: Marks): Marks => [
    actual?.children.get(actualKey),
    expected?.children.get(expectedKey),
  ];
  return [...rules.ignored, ...rules.unordered].some(Boolean)
    ? { ...rules, ignored: down(rules.ignored), unordered: down(rules.unordered) }
    : rules;
}

function isMarked([actual, expected]: Marks): boolean {
  return actual?.matched === true || expected?.matched === true;
}

function isIgnored(expected: unknown, { ignored, byExpected }: Rules): boolean {
  return byExpected && expected !== NONE ? ignored[1]?.matched === true : isMarked(ignored);
}

/** One side of a comparison of containers. */
interface Side {
  readonly keys: readonly unknown[];
  readonly values: readonly unknown[];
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
  compare(actual: unknown, expected: unknown, key: unknown, rules: Rules): void {
    if (Object.is(actual, expected) || isIgnored(expected, rules) || (this.quick && this.found.length > 0)) return;
    if (key !== NONE) this.#location.push(key);
    try {
      const [kind, expectedKind] = [kindOf(actual), kindOf(expected)];
      const present = kind ?? expectedKind;
      if (isMatcher(expected)) {
        if (actual === NONE || !fitsMatcher(actual, expected)) this.#note(actual, expected);
      } else if (present === undefined) {
        if (!leavesEqual(actual, expected)) this.#note(actual, expected);
      } else if (kind?.family === expectedKind?.family || this.#onlyHoldsIgnored(actual, expected, rules)) {
        if (this.kinds && kind && expectedKind && kind !== expectedKind) this.#note(actual, expected, { inKind: true });
        const sides = [sideOf(kind, actual), sideOf(expectedKind, expected)] as const;
        this.descent.enter(actual);
        if (present.family === "map") this.#maps(...sides, rules);
        else if (present.family === "set" || isMarked(rules.unordered)) this.#unordered(...sides, rules);
        else this.#sequences(...sides, rules);
        this.descent.leave();
      } else this.#note(actual, expected);
    } catch (thrown) {
      throw within(thrown, key === NONE ? undefined : key);
    }
    if (key !== NONE) this.#location.pop();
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
    const positions = new ValueTable(actual.keys.map((key, index) => [key, index]));
    const unseen = new Set(actual.keys.keys());
    for (let index = 0; index < expected.keys.length; index++) {
      const key = expected.keys[index];
      const position = Number(positions.get(key, -1));
      unseen.delete(position);
      this.compare(position < 0 ? NONE : actual.values[position], expected.values[index], key, below(rules, key, key));
    }
    for (const index of unseen) {
      const key = actual.keys[index];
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
      for (let i = 0; i < length; i++) this.compare(allActual.values[i], allExpected.values[i], i, below(rules, i, i));
      // Many differences in place may be one insertion and one removal, so only then are the items lined up.
      if (this.quick || this.found.length - count <= 2) return;
    }
    const inPlace = this.found.splice(count);
    const actual = rules.byExpected ? allActual : withoutIgnored(allActual, rules.ignored[0]);
    const expected = withoutIgnored(allExpected, rules.ignored[1]);
    const pairs = alignItems(actual.values, expected.values);
    const shifts = inPlace.length === 0 || pairs.some(([i, j]) => i !== j);
    if (shifts) for (const [i, j] of pairs) this.#items(actual, expected, i, j, rules);
    const shifted = this.found.length - count;
    if (inPlace.length === 0 || (shifts && shifted > 0 && shifted < inPlace.length)) return;
    this.found.length = count;
    for (const difference of inPlace) this.found.push(difference);
  }

  #unordered(allActual: Side, allExpected: Side, rules: Rules): void {
    const [actual, expected] = [
      withoutIgnored(allActual, rules.ignored[0]),
      withoutIgnored(allExpected, rules.ignored[1]),
    ];
    const hashes = (side: Side, tree: LocationTree | undefined) =>
      side.values.map((item, i) => looseHash(item, tree?.children.get(side.keys[i])));
    const [extra, missing] = leftOver(hashes(actual, rules.ignored[0]), hashes(expected, rules.ignored[1]), (i, j) => {
      const trial = new Comparison(this.kinds, true, this.descent);
      trial.#items(actual, expected, i, j, rules);
      return trial.found.length === 0;
    });
    // One left on each side is one item that changed, and its own differences say the most.
    if (extra.length === 1 && missing.length === 1) this.#items(actual, expected, extra[0], missing[0], rules);
    else {
      for (const j of missing) this.#items(actual, expected, undefined, j, rules);
      for (const i of extra) this.#items(actual, expected, i, undefined, rules);
    }
  }
}

function sideOf(kind: Kind | undefined, container: unknown): Side {
  return { keys: kind?.keys(container) ?? [], values: kind?.values(container) ?? [] };
}

function withoutIgnored(side: Side, tree: LocationTree | undefined): Side {
  const isKept = (_: unknown, index: number) => !tree?.children.get(side.keys[index])?.matched;
  return tree ? { keys: side.keys.filter(isKept), values: side.values.filter(isKept) } : side;
}

const NO_RULES: Rules = { ignored: [undefined, undefined], unordered: [undefined, undefined] };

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
