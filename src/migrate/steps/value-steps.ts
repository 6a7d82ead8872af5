import { checkOptions } from "../../data/access/arguments.js";
import { describe, wrongKind } from "../../data/access/describe.js";
import { emptyOrderedMap, emptySequence } from "../../data/access/empty.js";
import { mapKindOf } from "../../data/access/entries.js";
import { hasOnlyNames } from "../../data/access/names.js";
import { pairsOf } from "../../data/access/pairs.js";
import { adoptCopy } from "../../data/deep/convert.js";
import { equals } from "../../data/deep/equals.js";
import { preview } from "../../data/deep/print.js";
import { ValueTable } from "../../data/deep/value-table.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { fault, surfacing, within, withinAll } from "../../data/values/fault.js";
import { keyText } from "../../data/values/leaves.js";
import { isNil, isNone, NONE } from "../../data/values/none.js";
import type { TypedStep } from "../types/typed-step.js";
import { keyIn } from "./fields.js";
import { noteDropped } from "./losses.js";
import { checkChoice, withOptions } from "./options.js";
import { editAt, type Keys, keysFrom, type Place, placeName, readAt, slotsAt } from "./places.js";
import { type Edit, type MigrationStep, SKIPPED, simple } from "./step.js";

function remapping(keys: Keys, table: ValueTable, byName: boolean, fallback?: unknown): Edit {
  return editAt(keys, (value, progress, host) => {
    const found = table.get(byName && typeof value === "number" ? String(value) : value);
    if (isNone(found)) {
      if (fallback === undefined) throw fault((at) => `${at} is ${preview(value)}, which is not in the table`);
      if (!equals(value, adoptCopy(fallback, host, progress.keywords))) noteDropped(progress, value);
    }
    progress.origin?.change();
    return adoptCopy(isNone(found) ? fallback : found, host, progress.keywords);
  });
}

/**
 * Replaces the value under a key by a table, which is any map or an array of pairs. A value that the table lacks is
 * refused, but going down it becomes `fallback` if there is one. It can go down if no two values share a replacement.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remap("size", { s: "small", l: "large" })] }] });
 * plan.migrate({ size: "s" }); // => { size: "small", version: 1 }
 */
export function remap<const K extends Place, const Table extends object>(
  key: K,
  table: Table,
  options: { readonly fallback?: unknown } = {},
): TypedStep<["remap", K, Table]> {
  const keys = keysFrom("remap", key);
  checkOptions("remap", options, ["fallback"]);
  const pairs = surfacing(() => pairsOf("remap", table));
  const kind = kindOf(table);
  const byName = kind !== undefined && hasOnlyNames(kind);
  const inverse = new ValueTable();
  let obstacle: string | undefined;
  for (const [from, to] of pairs) {
    if (!isNone(inverse.get(to))) obstacle = `two values become ${preview(to)}`;
    if (byName && String(Number(from)) === from)
      obstacle = `its table cannot tell ${from} from "${from}". Give it pairs`;
    inverse.set(to, from);
  }
  const up = remapping(keys, new ValueTable(pairs), byName);
  const down = obstacle ?? remapping(keys, inverse, false, options.fallback);
  return simple(`remap(${placeName(keys)})`, up, down, withOptions(new Set(pairs), options));
}

function sequenceItems(step: string, value: unknown): readonly unknown[] {
  const kind = kindOf(value);
  if (!isSequenceKind(kind)) throw wrongKind(step, "a sequence", value);
  return kind.values(value);
}

function sequenceIn(host: unknown, items: readonly unknown[]): unknown {
  const empty = emptySequence(host);
  return kindOf(empty)?.build(empty, items, []);
}

function wrapping(keys: Keys): Edit {
  return editAt(keys, (value, { origin }, host) => {
    origin?.wrap();
    return sequenceIn(host, [value]);
  });
}

function unwrapping(keys: Keys, takesFirst = false): Edit {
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

interface WrapOptions {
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
export function wrap<const K extends Place>(key: K, options: WrapOptions): TypedStep<["wrap", K]>;
/**
 * Puts the value under a key in a sequence of its own.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [wrap("email")] }] });
 * plan.migrate({ email: "a@b.c" }); // => { email: ["a@b.c"], version: 1 }
 */
export function wrap<const K extends Place>(key: K): TypedStep<["wrap", K]>;
export function wrap(key: Place, given: WrapOptions | number = {}): MigrationStep {
  const keys = keysFrom("wrap", key);
  // `keys.map(wrap)` gives an index.
  const options = typeof given === "number" ? {} : given;
  checkOptions("wrap", options, ["fallback"]);
  checkChoice("wrap", options, "fallback", ["first"]);
  const down = unwrapping(keys, options.fallback === "first");
  return simple(`wrap(${placeName(keys)})`, wrapping(keys), down, withOptions(undefined, options));
}

/**
 * Replaces the sequence under a key with its only item. It refuses none, or several, and skips nil.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [unwrap("email")] }] });
 * plan.migrate({ email: ["a@b.c"] }); // => { email: "a@b.c", version: 1 }
 */
export function unwrap<const K extends Place>(key: K): TypedStep<["unwrap", K]> {
  const keys = keysFrom("unwrap", key);
  return simple(`unwrap(${placeName(keys)})`, unwrapping(keys), wrapping(keys));
}

/** The name that an item has in an index. */
function nameOf(item: unknown, field: Keys, at: unknown): string {
  const id = readAt(item, field);
  if (typeof id === "string" || typeof id === "number" || typeof id === "bigint") return String(id);
  const found = isNone(id) ? "absent" : describe(id);
  throw withinAll(
    fault((place) => `indexBy needs a string or a number, but ${place} is ${found}`),
    [at, ...slotsAt(item, field)],
  );
}

/**
 * Turns the sequence under a key into a map of its items, by a field that each item keeps. It refuses a duplicate.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [indexBy("users", "id")] }] });
 * plan.migrate({ users: [{ id: "a" }] }); // => { users: { a: { id: "a" } }, version: 1 }
 */
export function indexBy<const K extends Place, const By extends Place>(key: K, by: By): TypedStep<["indexBy", K, By]> {
  const [keys, field] = [keysFrom("indexBy", key), keysFrom("indexBy", by)];
  const fieldName = field.join(".");
  const up = editAt(keys, (value, { keywords, origin }, host) => {
    if (isNil(value)) return SKIPPED;
    const items = sequenceItems("indexBy", value);
    const positions = new Map<string, number>();
    for (const [index, item] of items.entries()) {
      const name = nameOf(item, field, index);
      const first = positions.get(name);
      if (first !== undefined)
        throw within(
          fault((at) => `${at} has the duplicate ${fieldName} ${JSON.stringify(name)} of item ${first}`),
          index,
        );
      positions.set(name, index);
    }
    const empty = emptyOrderedMap(host);
    const slots = [...positions.keys()].map((name) => keyIn(empty, name, keywords));
    origin?.regroup(slots.map((slot, index) => [slot, origin.child(index)]));
    return kindOf(empty)?.build(empty, items, slots);
  });
  const down = editAt(keys, (value, { origin }, host) => {
    if (isNil(value)) return SKIPPED;
    const kind = mapKindOf("indexBy", value);
    kind.each(value, (item, name) => {
      if (nameOf(item, field, name) === keyText(name)) return false;
      throw within(
        fault((at) => `the key of ${at} is not its ${fieldName}, and would be lost`),
        name,
      );
    });
    origin?.regroup(kind.keys(value).map((slot, index) => [index, origin.child(slot)]));
    return sequenceIn(host, kind.values(value));
  });
  return simple(`indexBy(${placeName(keys)}, ${placeName(field)})`, up, down);
}
