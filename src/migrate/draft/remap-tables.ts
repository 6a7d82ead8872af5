import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { NONE } from "../../data/values/none.js";
import { addToGroup } from "./counting.js";
import { commonest } from "./resemblance.js";
import { ENOUGH_PLACES, type ExampleRow, isNested } from "./rows.js";

// Finds the table for a `remap`, if the old values are codes:
//
//   1 became "low" in five rows, and 2 became "high" in four  gives { 1: "low", 2: "high" }
//   1 became 2 in five rows, and 2 became 3 in four           gives none: that is counting
//   "a" and "b" became "done" in all rows                     gives none: they were overwritten

/** What each old value became, and in how many rows. */
interface RemapTable {
  readonly pairs: readonly (readonly [before: unknown, after: unknown])[];
  readonly agreed: number;
}

/** A code must become one value in so many of its rows. The rest may have been edited. */
const CODE_SHARE = 0.7;
/** A table that leaves most values alone may only correct some records, so it needs ten rows, and one in five. */
const MIN_CHANGED_ROWS = 10;
const CHANGED_ONE_IN = 5;

const isTimestamp = (value: unknown) => typeof value === "string" && /^\d{4}-\d\d-\d\d[T ]\d/.test(value);

/** Whether numbers were all raised by one amount or factor, which no table could go on with. */
function isArithmetic(pairs: RemapTable["pairs"]): boolean {
  const numbers = pairs.flatMap(([a, b]) => (typeof a === "number" && typeof b === "number" ? [[a, b] as const] : []));
  if (numbers.length === 0) return false;
  const factors = numbers.filter(([a, b]) => a !== 0 || b !== 0).map(([a, b]) => (b / a).toPrecision(9));
  return new Set(numbers.map(([a, b]) => b - a)).size === 1 || new Set(factors).size === 1;
}

/**
 * The table that takes old values to new ones, if they are codes: few values, which come back and each time become the
 * same. Any edit of values that never repeat would fit a table too.
 */
export function remapTableOf(
  rows: readonly Pick<ExampleRow, "before" | "after">[],
  { contents }: Differ,
): RemapTable | undefined {
  const groups = new Map<number, Pick<ExampleRow, "before" | "after">[]>();
  for (const row of rows) {
    if (isNested(row.before)) return undefined;
    addToGroup(groups, contents.of(row.before), row);
    // On average a code comes back at least once.
    if (2 * groups.size > rows.length) return undefined;
  }
  const entries = [...groups.values()].map((group) => {
    const before = group[0]?.before;
    const { value, count } = commonest(group.map(({ after }) => after).filter((after) => after !== NONE));
    return { before, after: value === NONE ? before : value, count, size: group.length };
  });
  const total = (some: typeof entries) => some.reduce((sum, { count }) => sum + count, 0);
  const changed = entries.filter(({ before, after }) => !equals(before, after));
  // One row alone may be any edit, so a code is proven by two.
  const proven = changed.filter(({ count, size }) => count >= 2 && count >= CODE_SHARE * size);
  const pairs = entries.map(({ before, after }) => [before, after] as const);
  const isWide =
    2 * total(proven) > rows.length ||
    (total(proven) >= MIN_CHANGED_ROWS && CHANGED_ONE_IN * total(proven) >= rows.length);
  const areAlike = (some: typeof entries) =>
    some.length > 1 && some.every(({ after }) => equals(after, some[0]?.after));
  const isOverwritten = areAlike(entries) || areAlike(entries.filter(({ count }) => count >= 2));
  if (total(proven) < ENOUGH_PLACES || !isWide || isOverwritten || isArithmetic(pairs)) return undefined;
  // All records of one batch get the same new time, which is no code.
  return changed.some(({ after }) => isTimestamp(after)) ? undefined : { pairs, agreed: total(entries) };
}
