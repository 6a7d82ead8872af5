import { describe, wrongKind } from "../../data/access/describe.js";
import { emptyOrderedMap, emptySequence } from "../../data/access/empty.js";
import { mapKindOf } from "../../data/access/entries.js";
import { lookup } from "../../data/access/keys.js";
import { hasOnlyNames } from "../../data/access/names.js";
import { pairsOf } from "../../data/access/pairs.js";
import { adoptCopy } from "../../data/deep/convert.js";
import { preview } from "../../data/deep/print.js";
import { ValueTable } from "../../data/deep/value-table.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { fault, surfacing, within, withinAll } from "../../data/values/fault.js";
import { keyText } from "../../data/values/leaves.js";
import { isNone } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { Callable, Key } from "../../types/steps.js";
import { checkKeys, editField, keyIn } from "./fields.js";
import { callUser, type Edit, type MigrationStep, misuse, simple } from "./step.js";

type Convert = Callable<[value: unknown], unknown>;

/** An edit of the value under a key, whose faults are located at that key. */
export function editValue(key: Key, edit: (value: unknown, host: unknown, keywords: boolean) => unknown): Edit {
  return editField(key, (value, slot, container, keywords) => {
    try {
      return edit(value, container, keywords);
    } catch (thrown) {
      throw within(thrown, slot);
    }
  });
}

/**
 * Replaces the value under a key with what `up` makes of it. It can only go down with `down`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [convert("port", Number, String)] }] });
 * plan.migrate({ port: "80" }); // => { port: 80, version: 1 }
 */
export function convert(key: Key, up: Convert, down?: Convert): MigrationStep {
  checkKeys("convert", key);
  const converting = (fn: Convert) => {
    if (typeof fn !== "function") throw misuse("convert", "a function", fn);
    return editValue(key, (value) => callUser(fn, [value]));
  };
  return simple(`convert(${stepName(key)})`, converting(up), down ? converting(down) : "it has no down function");
}

function remapping(key: Key, table: ValueTable, byName: boolean): Edit {
  return editValue(key, (value, host, keywords) => {
    const found = table.get(byName && typeof value === "number" ? String(value) : value);
    if (isNone(found)) throw fault((at) => `${at} is ${preview(value)}, which is not in the table`);
    return adoptCopy(found, host, keywords);
  });
}

/**
 * Replaces the value under a key by a table, which is any map or an array of pairs. A value that the table lacks is
 * refused. It can go down if no two values share a replacement.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remap("size", { s: "small", l: "large" })] }] });
 * plan.migrate({ size: "s" }); // => { size: "small", version: 1 }
 */
export function remap(key: Key, table: object): MigrationStep {
  checkKeys("remap", key);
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
  const up = remapping(key, new ValueTable(pairs), byName);
  return simple(`remap(${stepName(key)})`, up, obstacle ?? remapping(key, inverse, false));
}

function itemsOf(step: string, value: unknown): readonly unknown[] {
  const kind = kindOf(value);
  if (!isSequenceKind(kind)) throw wrongKind(step, "a sequence", value);
  return kind.values(value);
}

function sequenceIn(host: unknown, items: readonly unknown[]): unknown {
  const empty = emptySequence(host);
  return kindOf(empty)?.build(empty, items, []);
}

function wrapping(key: Key): Edit {
  return editValue(key, (value, host) => sequenceIn(host, [value]));
}

function unwrapping(key: Key): Edit {
  return editValue(key, (value) => {
    const items = itemsOf("Unwrapping", value);
    if (items.length !== 1) throw fault((at) => `Unwrapping needs exactly one item, but ${at} has ${items.length}`);
    return items[0];
  });
}

/**
 * Puts the value under a key in a sequence of its own.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [wrap("email")] }] });
 * plan.migrate({ email: "a@b.c" }); // => { email: ["a@b.c"], version: 1 }
 */
export function wrap(key: Key): MigrationStep {
  checkKeys("wrap", key);
  return simple(`wrap(${stepName(key)})`, wrapping(key), unwrapping(key));
}

/**
 * Replaces the sequence under a key with its only item. It refuses none, or several.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [unwrap("email")] }] });
 * plan.migrate({ email: ["a@b.c"] }); // => { email: "a@b.c", version: 1 }
 */
export function unwrap(key: Key): MigrationStep {
  checkKeys("unwrap", key);
  return simple(`unwrap(${stepName(key)})`, unwrapping(key), wrapping(key));
}

/** The name that an item has in an index. */
function nameOf(item: unknown, field: Key, at: unknown): string {
  const slot = keyIn(item, field, false);
  const id = lookup(item, slot);
  if (typeof id === "string" || typeof id === "number" || typeof id === "bigint") return String(id);
  const found = isNone(id) ? "absent" : describe(id);
  throw withinAll(
    fault((place) => `indexBy needs a string or a number, but ${place} is ${found}`),
    [at, slot],
  );
}

/**
 * Turns the sequence under a key into a map of its items, by a field that each item keeps. It refuses a duplicate.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [indexBy("users", "id")] }] });
 * plan.migrate({ users: [{ id: "a" }] }); // => { users: { a: { id: "a" } }, version: 1 }
 */
export function indexBy(key: Key, field: Key): MigrationStep {
  checkKeys("indexBy", key, field);
  const up = editValue(key, (value, host, keywords) => {
    const items = itemsOf("indexBy", value);
    const positions = new Map<string, number>();
    for (const [index, item] of items.entries()) {
      const name = nameOf(item, field, index);
      const first = positions.get(name);
      if (first !== undefined)
        throw within(
          fault((at) => `${at} has the duplicate ${field} ${JSON.stringify(name)} of item ${first}`),
          index,
        );
      positions.set(name, index);
    }
    const empty = emptyOrderedMap(host);
    const keys = [...positions.keys()].map((name) => keyIn(empty, name, keywords));
    return kindOf(empty)?.build(empty, items, keys);
  });
  const down = editValue(key, (value, host) => {
    const kind = mapKindOf("indexBy", value);
    kind.each(value, (item, name) => {
      if (nameOf(item, field, name) === keyText(name)) return false;
      throw within(
        fault((at) => `the key of ${at} is not its ${field}, and would be lost`),
        name,
      );
    });
    return sequenceIn(host, kind.values(value));
  });
  return simple(`indexBy(${stepName(key)}, ${stepName(field)})`, up, down);
}
