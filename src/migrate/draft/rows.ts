import type { Differ } from "../../data/deep/differ.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { OBJECT, ownValue, type PlainObject } from "../../data/kinds/objects.js";
import { NONE } from "../../data/values/none.js";

/** A place, as nested keys. Only the source of a copy has an index among them. */
export type Names = readonly (string | number)[];

/** Two plain values that belong together: an example, or an item or entry of one. */
export interface ExampleRow {
  /** The old value, with the steps that have been drafted so far applied. */
  readonly before: unknown;
  readonly after: unknown;
  /** The row that this is a part of, and the keys from there. An example has no parent, and its index for a key. */
  readonly parent: ExampleRow | undefined;
  readonly keys: Names;
}

/** With fewer places than this, a change cannot be told from an ordinary edit: two can agree by chance. */
export const ENOUGH_PLACES = 3;

/** Whether a value is a plain object. */
export function isPlainObject(value: unknown): value is PlainObject {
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
    if (typeof name === "number" ? !Array.isArray(value) : !isPlainObject(value)) return NONE;
    value = ownValue(value, String(name));
  }
  return value;
}

/** The innermost of some keys. */
export function lastName(names: Names): string {
  return String(names.at(-1) ?? "");
}

/** The rows of what is under some keys, where the old side has it. */
export function rowsAt(rows: readonly ExampleRow[], keys: Names): ExampleRow[] {
  const found: ExampleRow[] = [];
  for (const parent of rows) {
    const before = valueAt(parent.before, keys);
    if (before !== NONE) found.push({ before, after: valueAt(parent.after, keys), parent, keys });
  }
  return found;
}

/** The items of two lists, or the entries of two objects, as rows. One that has no partner has `NONE` for it. */
export function partsOf(parent: ExampleRow, differ: Differ, onReorder?: () => void): ExampleRow[] {
  const { before, after } = parent;
  const row = (key: string | number, before: unknown, after: unknown) => ({ before, after, parent, keys: [key] });
  if (isPlainObject(before) && isPlainObject(after)) {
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

/** A text that stands for nested keys. It starts with the text of each of their parents. */
export function placeId(names: Names): string {
  return names.map((name) => JSON.stringify(name)).join("");
}

/** Whether nested keys are the same as others, or lead into them. */
export function startsWith(names: Names, start: Names): boolean {
  return start.length <= names.length && start.every((name, depth) => name === names[depth]);
}
