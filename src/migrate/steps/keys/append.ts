import { wrongKind } from "../../../data/access/describe.js";
import { adoptCopy } from "../../../data/deep/convert.js";
import { equals } from "../../../data/deep/equals.js";
import { isEmptyContainer } from "../../../data/kinds/kinds.js";
import { within } from "../../../data/values/fault.js";
import { isNil, isNone, isVacant, NONE } from "../../../data/values/none.js";
import { listKindOf, sequenceIn, withItems } from "../lists.js";
import { editAt, type KeyOrKeys, keysFrom, keysName, type NestedKeys, readAt, removeAt } from "../places.js";
import { misuse, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";
import { suppliedOrigin, supplying } from "./supplies.js";

function appending(keys: NestedKeys, item: unknown): StepEdit {
  return supplying("Appending to", keys, (found, progress, map, slot) => {
    const list = isVacant(found) ? sequenceIn(map, []) : found;
    const kind = listKindOf(list);
    if (!kind) throw within(wrongKind("Appending", "a sequence", found), slot);
    const { origin, keywords } = progress;
    if (origin && list !== found) {
      const started = suppliedOrigin(progress);
      if (isNil(found)) started.absorb(origin.child(slot));
      origin.put(slot, started);
    }
    const items = [adoptCopy(item, map, keywords)];
    const result = withItems(kind, list, origin?.child(slot), items, () => origin && suppliedOrigin(progress));
    return result === list ? SKIPPED : result;
  });
}

function undoingAppend(keys: NestedKeys, item: unknown): StepEdit {
  const withoutItem = editAt(keys, (list, { origin, keywords }, host) => {
    const own = adoptCopy(item, host, keywords);
    if (origin) origin.isParent = true;
    const gone = new Map<unknown, unknown>();
    const rest = listKindOf(list)?.map(list, (value, slot) => {
      if (!equals(value, own)) return value;
      origin?.lose(slot, value);
      gone.set(slot, NONE);
      return NONE;
    });
    if (gone.size === 0) return SKIPPED;
    origin?.rekey(gone);
    return rest;
  });
  return (data, progress) => {
    const result = withoutItem(data, progress);
    return result !== SKIPPED && isEmptyContainer(readAt(result, keys)) ? removeAt(result, keys, progress) : result;
  };
}

/**
 * Adds an item to the sequence under a key, unless that has it, and starts the sequence if need be. Going down removes
 * the item, and a sequence that this leaves empty.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [append("plugins", "lint")] }] });
 * plan.migrate({ plugins: ["test"] }); // => { plugins: ["test", "lint"], version: 1 }
 */
export function append<const K extends KeyOrKeys, const Item extends NonNullable<unknown> | null>(
  key: K,
  item: Item,
): TypedStep<["append", K, Item]> {
  const keys = keysFrom("append", key);
  if (item === undefined || isNone(item) || typeof item === "function") throw misuse("append", "a value", item);
  return simpleStep(`append(${keysName(keys)})`, appending(keys, item), undoingAppend(keys, item), item);
}
