import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { NONE } from "../../data/values/none.js";
import { commonest } from "./resemblance.js";
import { ENOUGH, file, isNested, type Row } from "./rows.js";

/** What each old value became, and in how many rows. */
export interface Table {
  readonly pairs: readonly (readonly [before: unknown, after: unknown])[];
  readonly agreed: number;
}

const isTimestamp = (value: unknown) => typeof value === "string" && /^\d{4}-\d\d-\d\d[T ]\d/.test(value);

/** Whether numbers were all raised by one amount or factor, which no table could go on with. */
function isArithmetic(pairs: Table["pairs"]): boolean {
  const numbers = pairs.flatMap(([a, b]) => (typeof a === "number" && typeof b === "number" ? [[a, b] as const] : []));
  if (numbers.length === 0) return false;
  const factors = numbers.filter(([a, b]) => a !== 0 || b !== 0).map(([a, b]) => (b / a).toPrecision(9));
  return new Set(numbers.map(([a, b]) => b - a)).size === 1 || new Set(factors).size === 1;
}

/**
 * The table that takes old values to new ones, if they are codes: few values, which come back and each time become the
 * same. Any edit of values that never repeat would fit a table too.
 */
export function tableOf(rows: readonly Pick<Row, "before" | "after">[], { contents }: Differ): Table | undefined {
  const groups = new Map<number, Pick<Row, "before" | "after">[]>();
  for (const row of rows) {
    if (isNested(row.before)) return undefined;
    file(groups, contents.of(row.before), row);
    if (2 * groups.size > rows.length) return undefined;
  }
  const entries = [...groups.values()].map((group) => {
    const before = group[0]?.before;
    const { value, count } = commonest(group.map(({ after }) => after).filter((after) => after !== NONE));
    return { before, after: value === NONE ? before : value, count, size: group.length };
  });
  const total = (some: typeof entries) => some.reduce((sum, { count }) => sum + count, 0);
  const changed = entries.filter(({ before, after }) => !equals(before, after));
  const proven = changed.filter(({ count, size }) => count >= 2 && count >= 0.7 * size);
  const pairs = entries.map(({ before, after }) => [before, after] as const);
  // A table that leaves most values alone looks like a correction of some records, so it needs more.
  const isWide = 2 * total(proven) > rows.length || (total(proven) >= 10 && 5 * total(proven) >= rows.length);
  const areAlike = (some: typeof entries) =>
    some.length > 1 && some.every(({ after }) => equals(after, some[0]?.after));
  const isOverwritten = areAlike(entries) || areAlike(entries.filter(({ count }) => count >= 2));
  if (total(proven) < ENOUGH || !isWide || isOverwritten || isArithmetic(pairs)) return undefined;
  return changed.some(({ after }) => isTimestamp(after)) ? undefined : { pairs, agreed: total(entries) };
}
