import { describe } from "../../data/access/describe.js";
import { lookupName } from "../../data/access/names.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { PathError } from "../../data/values/errors.js";
import { customFault, fault } from "../../data/values/fault.js";
import { isInstance, keyText } from "../../data/values/leaves.js";
import { isNone } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import type { Progress } from "./step.js";

// A step that skipped these values would leave a document stamped, but not migrated.

/** A class may keep a field behind a getter. A method is no field. */
function instanceHas(value: unknown, name: string): boolean {
  if (!isInstance(value)) return false;
  if (Object.hasOwn(value, name)) return true;
  return name in value && !(name in Object.prototype) && typeof Reflect.get(value, name) !== "function";
}

function itemHas(item: unknown, name: string): boolean {
  const kind = kindOf(item);
  if (kind === undefined) return instanceHas(item, name);
  return kind.family === "map" && !isNone(lookupName(kind, item, name));
}

/** Refuses a value that is no map, but that a step was clearly meant for: a sequence of such maps, or an instance. */
export function refuseNearMiss(value: unknown, key: Key, progress: Progress): void {
  const kind = kindOf(value);
  const name = keyText(key);
  if (kind === undefined) {
    if (!instanceHas(value, name)) return;
    throw fault(
      (at) =>
        `${at} has ${stepName(key)}, but is ${describe(value)}, which a step cannot edit. Make it plain first, as convert(key, (value) => ({ ...value })) does`,
    );
  }
  if (kind.family === "map" || typeof key === "number") return;
  if (!kind.each(value, (item) => itemHas(item, name)) || progress.reachesItems?.()) return;
  throw customFault((at, location) => {
    const path = [...location.map((part) => (typeof part === "number" ? "ALL" : stepName(keyText(part)))), "ALL"].join(
      ", ",
    );
    const message = `${at} is ${describe(value)}, and ${stepName(key)} is a key of its items. To reach them, write at([${path}], …), or [*] in a query`;
    return new PathError(message, location);
  });
}
