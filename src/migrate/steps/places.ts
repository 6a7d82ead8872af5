import { emptyMap } from "../../data/access/empty.js";
import { lookup, resolveKey } from "../../data/access/keys.js";
import { Origin } from "../../data/deep/origins.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { within, withinAll } from "../../data/values/fault.js";
import { keywordOf } from "../../data/values/keyword.js";
import { isKeyword, keyText } from "../../data/values/leaves.js";
import { isNil, isNone, isVacant, NONE } from "../../data/values/none.js";
import { isKeyStep, stepName } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import { Copies } from "./copies.js";
import { editField, type FieldEdit, isTaken, keyIn, occupied, sourceIn } from "./fields.js";
import { misuse, type Progress, type StepEdit } from "./step.js";

/** Nested keys, from the value that a step is at. */
export type NestedKeys = readonly Key[];

/** One key, or nested keys. */
export type KeyOrKeys = Key | NestedKeys;

/** What a write needs of a run. `origin` is that of the data that is written to. */
export type Writing = Pick<Progress, "keywords" | "copies" | "origin">;

/** For a write that leaves its data, and the origins, as they are. */
export function sideWriting(): Writing {
  return { keywords: false, copies: new Copies(), origin: undefined };
}

/** A step's argument as an array, for a step that takes `[]` for the value that it is at. */
export function keysOrSelfFrom(step: string, given: KeyOrKeys): NestedKeys {
  const keys = [given].flat();
  for (const key of keys) if (!isKeyStep(key)) throw misuse(step, "a key", key);
  return keys;
}

/** A step's argument as an array that is not empty. */
export function keysFrom(step: string, given: KeyOrKeys): NestedKeys {
  const keys = keysOrSelfFrom(step, given);
  if (keys.length === 0) throw misuse(step, "at least one key", given);
  return keys;
}

/** Nested keys as a step's name shows them. */
export function keysName(keys: NestedKeys): string {
  return stepName(keys.length === 1 ? keys[0] : keys);
}

/** The innermost of nested keys. */
export function lastKey(keys: NestedKeys): Key {
  return keys[keys.length - 1] ?? "";
}

/** Whether two values are in one map, going by their keys. */
export function areSiblings(a: NestedKeys, b: NestedKeys): boolean {
  return a.length === b.length && a.slice(0, -1).every((key, depth) => key === b[depth]);
}

/** Whether some keys are the same as others, or the first of them, going by their names. */
export function leadsTo(start: readonly unknown[], keys: NestedKeys): boolean {
  return start.length <= keys.length && start.every((key, depth) => keyText(key) === keyText(keys[depth]));
}

/** An edit of the map that holds the last of nested keys. */
export function inParent(keys: NestedKeys, edit: StepEdit): StepEdit {
  return keys.slice(0, -1).reduceRight((inner: StepEdit, key) => editField(key, inner), edit);
}

/** An edit of the value under nested keys, which is skipped where there is none. With no keys it edits the value itself. */
export function editAt(keys: NestedKeys, edit: FieldEdit): StepEdit {
  if (keys.length === 0) return (value, progress) => edit(value, progress, progress.host ?? value);
  return inParent(keys, editField(lastKey(keys), edit));
}

/** As `editAt`, for an edit of strings. To that, a map's key that is a keyword is its text, unless it `knows` the keyword. */
export function editTextAt(keys: NestedKeys, edit: FieldEdit, knows?: (keyword: unknown) => boolean): StepEdit {
  if (keys.length > 0) return editAt(keys, edit);
  return editAt(keys, (value, progress, host) => {
    if (!progress.isAtKey || !isKeyword(value) || knows?.(value)) return edit(value, progress, host);
    const result = edit(value.text, progress, host);
    return typeof result === "string" ? keywordOf(result) : result;
  });
}

/** The slots that nested keys stand for in some data. */
export function slotsAt(data: unknown, keys: NestedKeys): unknown[] {
  return keys.map((key, depth) => keyIn(readAt(data, keys.slice(0, depth)), key, false));
}

/** As `readAt`, for the value that a step is to work on. */
export function sourceAt(data: unknown, keys: NestedKeys, progress: Progress): unknown {
  let value = data;
  let depth = 0;
  try {
    for (const key of keys) {
      value = sourceIn(value, keyIn(value, key, false), key, progress);
      depth++;
    }
  } catch (thrown) {
    throw withinAll(thrown, slotsAt(data, keys.slice(0, depth)));
  }
  for (let length = 1; progress.origin && length < keys.length; length++) {
    const parent = originAt(data, keys.slice(0, length), progress);
    if (parent) parent.isParent = true;
  }
  return value;
}

/** In a traced run, the origin of the value under nested keys, if there is such a value. */
export function originAt(data: unknown, keys: NestedKeys, { origin }: Writing): Origin | undefined {
  let [value, found] = [data, origin];
  for (const key of keys) {
    if (!found) break;
    const slot = resolveKey(value, keyIn(value, key, false));
    value = lookup(value, slot);
    found = isNone(value) ? undefined : found.child(slot);
  }
  return found;
}

/** The value under nested keys, or `NONE`. */
export function readAt(data: unknown, keys: NestedKeys): unknown {
  let value = data;
  for (const key of keys) value = lookup(value, keyIn(value, key, false));
  return value;
}

/** Writes a value, whose origin is `from`, under nested keys. It creates the parents, and refuses a key that is taken. */
export function writeAt(
  data: unknown,
  keys: NestedKeys,
  value: unknown,
  { keywords, copies, origin }: Writing,
  from: Origin | undefined,
  replacing = false,
): unknown {
  function write(found: unknown, depth: number, host: unknown, around: Origin | undefined): unknown {
    const key = keys[depth];
    if (key === undefined) return value;
    const container = isVacant(found) ? emptyMap(host) : found;
    if (isNil(found)) around?.regroup([]);
    const slot = keyIn(container, key, keywords);
    if (depth === keys.length - 1) {
      if (!replacing && isTaken(container, slot)) throw occupied([slot]);
      around?.put(resolveKey(container, slot), from ?? new Origin());
      return copies.put(container, slot, value);
    }
    let child = lookup(container, slot);
    try {
      child = write(child, depth + 1, container, around && parentIn(around, container, slot));
    } catch (thrown) {
      throw within(thrown, slot);
    }
    return copies.put(container, slot, child);
  }
  return write(data, 0, undefined, origin);
}

/** The origin of a parent that is written through. One that an earlier step emptied and removed is back, as it was. */
export function parentIn(around: Origin, container: unknown, key: unknown): Origin {
  const slot = resolveKey(container, key);
  if (!isNone(lookup(container, slot))) return around.child(slot);
  const lost = around.lost?.findLast((child) => child.slot === slot);
  if (!lost?.origin.isParent || !isEmptyContainer(lost.value)) return around.put(slot, new Origin());
  around.lost = around.lost?.filter((child) => child !== lost);
  return around.put(slot, lost.origin);
}

/**
 * Removes what is under nested keys, and each map in a map that this empties. The root stays. Unless the value `moves`,
 * the origins have it as lost.
 */
export function removeAt(data: unknown, keys: NestedKeys, { copies, origin }: Writing, moves = false): unknown {
  function remove(container: unknown, depth: number, around: Origin | undefined): unknown {
    const key = keys[depth];
    if (key === undefined) return NONE;
    const slot = resolveKey(container, keyIn(container, key, false));
    const child = lookup(container, slot);
    if (isNone(child)) return container;
    const rest = remove(child, depth + 1, around?.child(slot));
    const emptied =
      rest !== child && kindOf(container)?.family === "map" && kindOf(rest)?.family === "map" && isEmptyContainer(rest);
    if (isNone(rest) && moves) around?.take(slot);
    else if (isNone(rest) || emptied) around?.drop(slot, emptied ? rest : child);
    return copies.put(container, slot, emptied ? NONE : rest);
  }
  return remove(data, 0, origin);
}
