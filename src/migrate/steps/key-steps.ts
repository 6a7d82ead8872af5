import { checkOptions } from "../../data/access/arguments.js";
import { wrongKind } from "../../data/access/describe.js";
import { lookup } from "../../data/access/keys.js";
import { putWide } from "../../data/access/replace-keys.js";
import { adopt, adoptCopy } from "../../data/deep/convert.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isNil, isNone, NONE } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { Callable, Key } from "../../types/steps.js";
import { checkKeys, editField, exchange, keyIn } from "./fields.js";
import { callUser, type Edit, type MigrationStep, misuse, SKIPPED, simple } from "./step.js";

/** A value, or a function that computes it from the map that it goes into. */
type Supplied = Callable<[map: unknown], unknown> | NonNullable<unknown> | null;

function renaming(from: Key, to: Key): Edit {
  return (map, keywords) => {
    const old = keyIn(map, from, keywords);
    const value = lookup(map, old);
    return isNone(value) ? SKIPPED : exchange("rename", map, [old], [keyIn(map, to, keywords)], [value]);
  };
}

/**
 * Gives a key a new name, in the same place. It refuses a name that is taken.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * plan.migrate({ mail: "a@b.c" }); // => { email: "a@b.c", version: 1 }
 */
export function rename(from: Key, to: Key): MigrationStep {
  checkKeys("rename", from, to);
  return simple(`rename(${stepName(from)}, ${stepName(to)})`, renaming(from, to), renaming(to, from));
}

function adding(key: Key, supplied: unknown): Edit {
  return (map, keywords) => {
    if (isNil(map)) return SKIPPED;
    if (kindOf(map)?.family !== "map") throw wrongKind(`Adding ${stepName(key)}`, "a map", map);
    const slot = keyIn(map, key, keywords);
    if (!isNone(lookup(map, slot))) return SKIPPED;
    if (typeof supplied !== "function") return putWide(map, slot, adoptCopy(supplied, map, keywords));
    const value = callUser((parent) => supplied(parent), [map]);
    return isNone(value) ? SKIPPED : putWide(map, slot, adopt(value, map, keywords));
  };
}

function removing(key: Key): Edit {
  return editField(key, () => NONE);
}

/**
 * Adds a key where it is absent, with a value or what a function makes of the map. Going down removes the key.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [add("locale", "en")] }] });
 * plan.migrate({}); // => { locale: "en", version: 1 }
 */
export function add(key: Key, value: Supplied): MigrationStep {
  checkKeys("add", key);
  if (value === undefined) throw misuse("add", "a default value", value);
  return simple(`add(${stepName(key)})`, adding(key, value), removing(key));
}

/**
 * Removes a key. It can only go down with `restore`: the value to put back, or a function of the map.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remove("beta", { restore: false })] }] });
 * plan.migrate({ version: 1 }, { to: 0 }); // => { beta: false }
 */
export function remove(key: Key, options: { readonly restore?: Supplied } = {}): MigrationStep {
  checkKeys("remove", key);
  checkOptions("remove", options, ["restore"]);
  const down = options.restore === undefined ? "it has no restore value" : adding(key, options.restore);
  return simple(`remove(${stepName(key)})`, removing(key), down);
}
