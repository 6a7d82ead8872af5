import { equals } from "../../data/deep/equals.js";
import { fault, withinAll } from "../../data/values/fault.js";
import { isNone } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import { keysFrom, readAt, removeAt, writeAt } from "./nested-keys.js";
import { type Edit, type MigrationStep, SKIPPED, simple } from "./step.js";

type Keys = readonly Key[];

/** An edit that is skipped unless there is a value under the keys. */
function withValueAt(keys: Keys, edit: (data: unknown, value: unknown, keywords: boolean) => unknown): Edit {
  return (data, keywords) => {
    const value = readAt(data, keys);
    return isNone(value) ? SKIPPED : edit(data, value, keywords);
  };
}

function moving(from: Keys, to: Keys): Edit {
  // A parent that the two share is not emptied for good, and must keep its place.
  const shared = from.findIndex((key, depth) => key !== to[depth]);
  const inPlace = shared > 0 && shared < to.length && typeof from[shared] !== "number";
  return withValueAt(from, (data, value, keywords) =>
    inPlace ? removeAt(writeAt(data, to, value, keywords), from) : writeAt(removeAt(data, from), to, value, keywords),
  );
}

/**
 * Moves a value to other nested keys. It creates the parents that it needs, removes those that it empties, and
 * refuses a place that is taken.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [move(["theme"], ["ui", "theme"])] }] });
 * plan.migrate({ theme: "dark" }); // => { ui: { theme: "dark" }, version: 1 }
 */
export function move(fromKeys: Key | Keys, toKeys: Key | Keys): MigrationStep {
  const [from, to] = [keysFrom("move", fromKeys), keysFrom("move", toKeys)];
  return simple(`move(${stepName(from)}, ${stepName(to)})`, moving(from, to), moving(to, from));
}

/**
 * Copies a value to other nested keys, which must be free. Going down removes the copy, unless it has changed.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [copy(["name"], ["label"])] }] });
 * plan.migrate({ name: "Ann" }); // => { name: "Ann", label: "Ann", version: 1 }
 */
export function copy(fromKeys: Key | Keys, toKeys: Key | Keys): MigrationStep {
  const [from, to] = [keysFrom("copy", fromKeys), keysFrom("copy", toKeys)];
  const up = withValueAt(from, (data, value, keywords) => writeAt(data, to, value, keywords));
  const down = withValueAt(to, (data, value) => {
    const rest = removeAt(data, to);
    const original = readAt(rest, from);
    if (isNone(original)) return SKIPPED;
    if (equals(original, value)) return rest;
    throw withinAll(
      fault((at) => `${at} differs from what it was copied from, and would be lost`),
      to,
    );
  });
  return simple(`copy(${stepName(from)}, ${stepName(to)})`, up, down);
}
