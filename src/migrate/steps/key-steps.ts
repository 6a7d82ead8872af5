import { checkOptions } from "../../data/access/arguments.js";
import { wrongKind } from "../../data/access/describe.js";
import { emptyMap } from "../../data/access/empty.js";
import { lookup } from "../../data/access/keys.js";
import { adopt, adoptCopy } from "../../data/deep/convert.js";
import { equals } from "../../data/deep/equals.js";
import { Origin } from "../../data/deep/origins.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { within } from "../../data/values/fault.js";
import { isNil, isNone, isVacant, NONE } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { TypedStep } from "../types/typed-step.js";
import { computeValue, type StepFunction } from "./call.js";
import { keyIn } from "./fields.js";
import { noteDropped } from "./losses.js";
import {
  aside,
  editAt,
  type Keys,
  keysFrom,
  lastOf,
  type Place,
  parentIn,
  placeName,
  readAt,
  removeAt,
  slotsAt,
  sourceAt,
} from "./places.js";
import { type Edit, type MigrationStep, misuse, type Progress, SKIPPED, simple } from "./step.js";

/** A value, or a function that computes it from the map that it goes into. */
type Supplied = StepFunction | NonNullable<unknown> | null;

function supply(supplied: unknown, map: unknown, progress: Progress): unknown {
  if (typeof supplied !== "function") return adoptCopy(supplied, map, progress.keywords);
  return adopt(
    computeValue((...args) => supplied(...args), [map], progress),
    map,
    progress.keywords,
  );
}

/** The origin of a value that the running step supplies. */
function suppliedOrigin({ current }: Progress): Origin {
  return Object.assign(new Origin(), { suppliedBy: current });
}

function adding(keys: Keys, supplied: unknown): Edit {
  function addTo(container: unknown, depth: number, progress: Progress, origin: Origin | undefined): unknown {
    const key = keys[depth] ?? "";
    const kind = kindOf(container);
    const isLast = depth === keys.length - 1;
    const entersItem = !isLast && typeof key === "number" && isSequenceKind(kind);
    if (kind?.family !== "map" && !entersItem) {
      const needs = isSequenceKind(kind) ? "a map (to add to each item, use `at` with ALL)" : "a map";
      throw wrongKind(`Adding ${stepName(key)}`, needs, container);
    }
    const slot = keyIn(container, key, progress.keywords);
    const found = lookup(container, slot);
    if (isLast ? !isNone(found) : entersItem && isNone(found)) return SKIPPED;
    const inner = origin && (isLast ? suppliedOrigin(progress) : parentIn(origin, container, slot));
    let value: unknown;
    try {
      value = isLast
        ? supply(supplied, container, progress)
        : addTo(isVacant(found) ? emptyMap(container) : found, depth + 1, progress, inner);
    } catch (thrown) {
      throw isLast ? thrown : within(thrown, slot);
    }
    if (value === SKIPPED || isNone(value)) return SKIPPED;
    if (inner && isLast) origin.put(slot, inner);
    else if (isNil(found)) inner?.regroup(inner.children ?? []);
    return progress.copies.put(container, slot, value);
  }
  return (map, progress) => (isNil(map) ? SKIPPED : addTo(map, 0, progress, progress.origin));
}

function undoingAdd(keys: Keys, supplied: unknown): Edit {
  function isDefault(value: unknown, parent: unknown, progress: Progress): boolean {
    try {
      return equals(value, supply(supplied, removeAt(parent, [lastOf(keys)], aside()), progress));
    } catch {
      // Going down does not need the function, so a preview of it must not fail by it.
      return false;
    }
  }
  return (data, progress) => {
    const value = sourceAt(data, keys, progress);
    if (isNone(value)) return SKIPPED;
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
export function add<const K extends Place, Value extends NonNullable<Supplied>>(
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
export function add<const K extends Place, Value extends Supplied>(key: K, value: Value): TypedStep<["add", K, Value]>;
export function add(key: Place, value: Supplied): MigrationStep {
  const keys = keysFrom("add", key);
  if (value === undefined) throw misuse("add", "a default value", value);
  return simple(`add(${placeName(keys)})`, adding(keys, value), undoingAdd(keys, value), value);
}

/**
 * Removes a key. It can only go down with `restore`: the value to put back, or a function of the map.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remove("beta", { restore: false })] }] });
 * plan.migrate({ version: 1 }, { to: 0 }); // => { beta: false }
 */
export function remove<const K extends Place, const Restore extends Supplied = StepFunction>(
  key: K,
  options: { readonly restore?: Restore } = {},
): TypedStep<["remove", K, Restore]> {
  const keys = keysFrom("remove", key);
  checkOptions("remove", options, ["restore"]);
  const up = editAt(keys, (value, progress) => {
    noteDropped(progress, value);
    return NONE;
  });
  const down = options.restore === undefined ? "it has no restore value" : adding(keys, options.restore);
  return simple(`remove(${placeName(keys)})`, up, down, options.restore);
}
