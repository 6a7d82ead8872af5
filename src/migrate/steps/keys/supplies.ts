import { wrongKind } from "../../../data/access/describe.js";
import { emptyMap } from "../../../data/access/empty.js";
import { lookup } from "../../../data/access/keys.js";
import { Origin } from "../../../data/deep/origins.js";
import { isSequenceKind, kindOf } from "../../../data/kinds/kinds.js";
import { within } from "../../../data/values/fault.js";
import { isNil, isNone, isVacant } from "../../../data/values/none.js";
import { stepName } from "../../../path/steps.js";
import { keyIn } from "../fields.js";
import { droppedCount, droppedWithin } from "../losses.js";
import { type NestedKeys, parentIn } from "../places.js";
import { type Progress, SKIPPED, type StepEdit } from "../step.js";

// For the steps that put a value of their own under a key, whether or not its parents are there yet.

/** The origin of a value that the running step supplies. A function may have taken it from the document. */
export function suppliedOrigin({ current }: Progress, supplied?: unknown): Origin {
  const origin = new Origin();
  origin.suppliedBy = current;
  origin.inputs = [];
  origin.guessed = typeof supplied === "function";
  return origin;
}

/** Gives the value for a slot of a map, which now has `found` or `NONE`, or else `SKIPPED`. `progress` is at the map. */
type SlotEdit = (found: unknown, progress: Progress, map: unknown, slot: unknown) => unknown;

/** An edit of the slot under nested keys, which creates the parents. `doing` is what an error calls it. */
export function supplying(doing: string, keys: NestedKeys, edit: SlotEdit): StepEdit {
  function enter(container: unknown, depth: number, progress: Progress): unknown {
    const key = keys[depth] ?? "";
    const kind = kindOf(container);
    const isLast = depth === keys.length - 1;
    const entersItem = !isLast && typeof key === "number" && isSequenceKind(kind);
    if (kind?.family !== "map" && !entersItem) {
      const needs = isSequenceKind(kind) ? "a map (to add to each item, use `at` with ALL)" : "a map";
      throw wrongKind(`${doing} ${stepName(key)}`, needs, container);
    }
    const slot = keyIn(container, key, progress.keywords);
    const found = lookup(container, slot);
    if (entersItem && isNone(found)) return SKIPPED;
    const since = droppedCount(progress);
    const value = isLast ? edit(found, progress, container, slot) : inChild(container, slot, found, depth, progress);
    if (value === SKIPPED) return SKIPPED;
    if (progress.notes) droppedWithin(progress, since, [slot]);
    return progress.copies.put(container, slot, value);
  }

  function inChild(container: unknown, slot: unknown, child: unknown, depth: number, progress: Progress): unknown {
    const { origin } = progress;
    const inner = origin && parentIn(origin, container, slot);
    progress.origin = inner;
    let result: unknown;
    try {
      result = enter(isVacant(child) ? emptyMap(container) : child, depth + 1, progress);
    } catch (thrown) {
      throw within(thrown, slot);
    }
    progress.origin = origin;
    if (isNil(child) && result !== SKIPPED) inner?.regroup(inner.children ?? []);
    return result;
  }

  return (map, progress) => (isNil(map) ? SKIPPED : enter(map, 0, progress));
}
