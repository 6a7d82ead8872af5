import { checkOptions } from "../../../data/access/arguments.js";
import { fault } from "../../../data/values/fault.js";
import { isNil, NONE } from "../../../data/values/none.js";
import { listKindOf, sequenceIn, sequenceItems } from "../lists.js";
import { noteDropped } from "../losses.js";
import { checkChoice, withOptions } from "../options.js";
import { editAt, type KeyOrKeys, keysName, keysOrSelfFrom, type NestedKeys } from "../places.js";
import { type MigrationStep, misuse, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";

function wrapping(keys: NestedKeys, ifNeeded = false): StepEdit {
  return editAt(keys, (value, { origin }, host) => {
    if (ifNeeded && listKindOf(value)) return SKIPPED;
    origin?.wrap();
    return sequenceIn(host, [value]);
  });
}

function unwrapping(keys: NestedKeys, takesFirst = false): StepEdit {
  return editAt(keys, (value, progress) => {
    if (isNil(value)) return SKIPPED;
    const items = sequenceItems("Unwrapping", value);
    if (items.length !== 1 && !takesFirst)
      throw fault((at) => `Unwrapping needs exactly one item, but ${at} has ${items.length}`);
    if (items.length === 0) {
      noteDropped(progress, value);
      return NONE;
    }
    for (let index = 1; progress.notes && index < items.length; index++) noteDropped(progress, items[index], [index]);
    progress.origin?.unwrap();
    return items[0];
  });
}

interface WrapOptions<IfNeeded = boolean> {
  /** Leaves a sequence as it is. Going down then does nothing, since the old version took both forms. */
  readonly ifNeeded?: IfNeeded | undefined;
  /** Going down, several items become the first and none becomes no key, where both are otherwise refused. */
  readonly fallback?: "first" | undefined;
}

/**
 * Puts the value under a key in a sequence of its own, with options.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [wrap("email", { fallback: "first" })] }] });
 * plan.migrate({ email: ["a@b.c", "d@e.f"], version: 1 }, { to: 0 }); // => { email: "a@b.c" }
 */
export function wrap<const K extends KeyOrKeys, IfNeeded extends boolean | undefined = undefined>(
  key: K,
  options: WrapOptions<IfNeeded>,
): TypedStep<["wrap", K, IfNeeded]>;
/**
 * Puts the value under a key in a sequence of its own.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [wrap("email")] }] });
 * plan.migrate({ email: "a@b.c" }); // => { email: ["a@b.c"], version: 1 }
 */
export function wrap<const K extends KeyOrKeys>(key: K): TypedStep<["wrap", K]>;
export function wrap(key: KeyOrKeys, given: WrapOptions | number = {}): MigrationStep {
  const keys = keysOrSelfFrom("wrap", key);
  // `keys.map(wrap)` gives an index.
  const options = typeof given === "number" ? {} : given;
  checkOptions("wrap", options, ["ifNeeded", "fallback"]);
  checkChoice("wrap", options, "ifNeeded", [true, false]);
  checkChoice("wrap", options, "fallback", ["first"]);
  const { ifNeeded, fallback } = options;
  if (ifNeeded && fallback) throw misuse("wrap", "no `fallback` with `ifNeeded`, which unwraps nothing", fallback);
  const down: StepEdit = ifNeeded ? () => SKIPPED : unwrapping(keys, fallback === "first");
  return simpleStep(`wrap(${keysName(keys)})`, wrapping(keys, ifNeeded), down, withOptions(undefined, options));
}

/**
 * Replaces the sequence under a key with its only item. It refuses none, or several, and skips nil.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [unwrap("email")] }] });
 * plan.migrate({ email: ["a@b.c"] }); // => { email: "a@b.c", version: 1 }
 */
export function unwrap<const K extends KeyOrKeys>(key: K): TypedStep<["unwrap", K]> {
  const keys = keysOrSelfFrom("unwrap", key);
  return simpleStep(`unwrap(${keysName(keys)})`, unwrapping(keys), wrapping(keys));
}
