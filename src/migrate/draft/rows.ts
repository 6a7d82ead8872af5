import type { Differ } from "../../data/deep/differ.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { OBJECT, ownValue, type PlainObject } from "../../data/kinds/objects.js";
import { NONE } from "../../data/values/none.js";

/** Nested keys. Only the source of a copy has an index among them. */
export type Names = readonly (string | number)[];

/** Two plain values that belong together: an example, or an item or entry of one. */
export interface Row {
  /** The old value, with the steps that have been drafted so far applied. */
  readonly before: unknown;
  readonly after: unknown;
  /** The row that this is a part of, and the keys from there. An example has no parent, and its index for a key. */
  readonly parent: Row | undefined;
  readonly keys: Names;
}

/** With fewer places than this, a change cannot be told from an ordinary edit. */
export const ENOUGH = 3;

/** Whether a value is a plain object. */
export function isObject(value: unknown): value is PlainObject {
  return kindOf(value) === OBJECT;
}

/** Whether a value is a plain object or an array. */
export function isNested(value: unknown): value is PlainObject | unknown[] {
  return kindOf(value) !== undefined;
}

/** The value under nested keys, or `NONE`. */
export function valueAt(data: unknown, names: Names): unknown {
  let value = data;
  for (const name of names) {
    if (typeof name === "number" ? !Array.isArray(value) : !isObject(value)) return NONE;
    value = ownValue(value, String(name));
  }
  return value;
}

/** The innermost of some keys. */
export function lastName(names: Names): string {
  return String(names.at(-1) ?? "");
}

/** The rows of what is under some keys, where the old side has it. */
export function rowsAt(rows: readonly Row[], keys: Names): Row[] {
  const found: Row[] = [];
  for (const parent of rows) {
    const before = valueAt(parent.before, keys);
    if (before !== NONE) found.push({ before, after: valueAt(parent.after, keys), parent, keys });
  }
  return found;
}

/** The items of two lists, or the entries of two objects, as rows. One that has no partner has `NONE` for it. */
export function partsOf(parent: Row, differ: Differ, onReorder?: () => void): Row[] {
  const { before, after } = parent;
  const row = (key: string | number, before: unknown, after: unknown) => ({ before, after, parent, keys: [key] });
  if (isObject(before) && isObject(after)) {
    const names = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...names].map((name) => row(name, ownValue(before, name), ownValue(after, name)));
  }
  if (!Array.isArray(before) || !Array.isArray(after)) return [];
  if (before === after || (before.length === 1 && after.length === 1))
    return before.map((item, index) => row(index, item, after[index]));
  const matches = differ.children(before, after) ?? [];
  if (matches.some(({ reason, inOrder }) => reason && !inOrder)) onReorder?.();
  return matches.map(({ before, after }) =>
    row((after ?? before)?.index ?? 0, before ? before.value : NONE, after ? after.value : NONE),
  );
}

/** At most `count` items, spread over all. The steps are uneven, since data often repeats with a period. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  const width = items.length / count;
  return Array.from({ length: count }, (_, n) => items[Math.floor((n + ((n * 0.618) % 1)) * width)]).filter(
    (item) => item !== undefined,
  );
}

/** How many items pass a test. */
export function countOf<T>(items: readonly T[], test: (item: T) => unknown): number {
  let count = 0;
  for (const item of items) if (test(item)) count++;
  return count;
}

/** Whether more than half of the items pass a test. */
export function most<T>(items: readonly T[], test: (item: T) => unknown): boolean {
  return 2 * countOf(items, test) > items.length;
}

/** Adds an item to the list that a map has under a key. */
export function file<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** A text that stands for nested keys. It starts with the text of each of their parents. */
export function idOf(names: Names): string {
  return names.map((name) => JSON.stringify(name)).join("");
}

/** Whether nested keys are the same as others, or lead into them. */
export function startsWith(names: Names, start: Names): boolean {
  return start.length <= names.length && start.every((name, depth) => name === names[depth]);
}
