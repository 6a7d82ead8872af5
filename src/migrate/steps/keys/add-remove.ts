import { checkOptions, isFunction } from "../../../data/access/arguments.js";
import { adopt, adoptCopy } from "../../../data/deep/convert.js";
import { equals } from "../../../data/deep/equals.js";
import type { Origin } from "../../../data/deep/origins.js";
import { unlessItThrows } from "../../../data/values/errors.js";
import { isNone, NONE } from "../../../data/values/none.js";
import type { Key } from "../../../types/steps.js";
import { computeValue, type StepFunction } from "../call.js";
import { isTaken } from "../fields.js";
import { noteDropped } from "../losses.js";
import {
  editAt,
  type KeyOrKeys,
  keysFrom,
  keysName,
  keysOrSelfFrom,
  lastKey,
  type NestedKeys,
  originAt,
  readAt,
  removeAt,
  sideWriting,
  slotsAt,
  sourceAt,
} from "../places.js";
import { type MigrationStep, misuse, type Progress, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";
import { suppliedOrigin, supplying } from "./supplies.js";

/** A value, or a function that computes it from the map that it goes into. */
type Supplied = StepFunction | NonNullable<unknown> | null;

function supply(supplied: unknown, map: unknown, progress: Progress): unknown {
  if (!isFunction(supplied)) return adoptCopy(supplied, map, progress.keywords);
  return adopt(computeValue(supplied, [map], progress), map, progress.keywords);
}

/** Whether a traced run wants a value left where it is. An item is never left, as that would shift the others. */
function isKept({ tracer }: Progress, origin: Origin | undefined, key: Key | undefined, value: unknown): boolean {
  return origin !== undefined && key !== undefined && typeof key !== "number" && !!tracer?.keeps?.(origin, key, value);
}

function adding(keys: NestedKeys, supplied: unknown): StepEdit {
  return supplying("Adding", keys, (found, progress, map, slot) => {
    const value = isNone(found) ? supply(supplied, map, progress) : NONE;
    if (isNone(value)) return SKIPPED;
    progress.origin?.put(slot, suppliedOrigin(progress, supplied));
    return value;
  });
}

function undoingAdd(keys: NestedKeys, supplied: unknown): StepEdit {
  // Going down does not need the function, so a preview of it must not fail by it.
  const isDefault = (value: unknown, parent: unknown, progress: Progress) =>
    unlessItThrows(() => equals(value, supply(supplied, removeAt(parent, [lastKey(keys)], sideWriting()), progress)));
  return (data, progress) => {
    const value = sourceAt(data, keys, progress);
    if (isNone(value) || isKept(progress, originAt(data, keys, progress), lastKey(keys), value)) return SKIPPED;
    if (progress.notes && !isDefault(value, readAt(data, keys.slice(0, -1)), progress))
      noteDropped(progress, value, slotsAt(data, keys));
    return removeAt(data, keys, progress);
  };
}

/**
 * Adds a key where it is absent, with a value or what a function makes of the map. It creates the parents of nested
 * keys. Going down removes the key, and the parents that this leaves empty.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [add(["ui", "lang"], "en")] }] });
 * plan.migrate({}); // => { ui: { lang: "en" }, version: 1 }
 */
export function add<const K extends KeyOrKeys, Value extends NonNullable<Supplied>>(
  key: K,
  value: Value,
): TypedStep<["add", K, Value]>;
/**
 * Adds a key with a value that may be `null`. This signature is apart because it would keep `false` from being `boolean`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [add("owner", null)] }] });
 * plan.migrate({}); // => { owner: null, version: 1 }
 */
export function add<const K extends KeyOrKeys, Value extends Supplied>(
  key: K,
  value: Value,
): TypedStep<["add", K, Value]>;
export function add(key: KeyOrKeys, value: Supplied): MigrationStep {
  const keys = keysFrom("add", key);
  if (value === undefined) throw misuse("add", "a default value", value);
  return simpleStep(`add(${keysName(keys)})`, adding(keys, value), undoingAdd(keys, value), value);
}

/**
 * Sets a key, whether it is there or not, to a value or to what a function makes of the map. It creates the parents of
 * nested keys, and cannot go down.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [assign("engine", "v2")] }] });
 * plan.migrate({ engine: "v1" }); // => { engine: "v2", version: 1 }
 */
export function assign<const K extends KeyOrKeys, const Value extends Supplied>(
  key: K,
  value: Value,
): TypedStep<["assign", K, Value]> {
  const keys = keysFrom("assign", key);
  if (value === undefined) throw misuse("assign", "a value", value);
  const up = supplying("Assigning", keys, (found, progress, map, slot) => {
    const assigned = supply(value, map, progress);
    if (isNone(assigned) || (!isNone(found) && equals(found, assigned))) return SKIPPED;
    const { origin } = progress;
    const from = origin && suppliedOrigin(progress, value);
    if (isTaken(map, slot)) {
      if (isKept(progress, origin?.child(slot), lastKey(keys), found)) return SKIPPED;
      noteDropped(progress, found, [], origin?.child(slot).inputs[0]);
      from?.absorb(origin?.child(slot));
      origin?.lose(slot, found);
    }
    if (from) origin.put(slot, from);
    return assigned;
  });
  return simpleStep(`assign(${keysName(keys)})`, up, "it does not know the value that it replaced", value);
}

/**
 * Removes a key, or with `[]` the value that it is at. It can only go down with `restore`: the value to put back
 * under the key, or a function of the map.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remove("beta", { restore: false })] }] });
 * plan.migrate({ version: 1 }, { to: 0 }); // => { beta: false }
 */
export function remove<const K extends KeyOrKeys, const Restore extends Supplied = StepFunction>(
  key: K,
  options: { readonly restore?: Restore } = {},
): TypedStep<["remove", K, Restore]> {
  const keys = keysOrSelfFrom("remove", key);
  checkOptions("remove", options, ["restore"]);
  if (keys.length === 0 && options.restore !== undefined)
    throw misuse("remove", "a key to put `restore` back under", key);
  const up = editAt(keys, (value, progress) => {
    if (isKept(progress, progress.origin, keys.at(-1), value)) return SKIPPED;
    noteDropped(progress, value);
    return NONE;
  });
  const obstacle = keys.length === 0 ? "nothing shows where the value was" : "it has no restore value";
  const down = options.restore === undefined ? obstacle : adding(keys, options.restore);
  return simpleStep(`remove(${keysName(keys)})`, up, down, options.restore);
}
