import { describe } from "../../../data/access/describe.js";
import { emptyOrderedMap } from "../../../data/access/empty.js";
import { mapKindOf } from "../../../data/access/entries.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { fault, within, withinAll } from "../../../data/values/fault.js";
import { keyText } from "../../../data/values/leaves.js";
import { isNil, isNone } from "../../../data/values/none.js";
import { keyIn } from "../fields.js";
import { sequenceIn, sequenceItems } from "../lists.js";
import { editAt, type KeyOrKeys, keysFrom, keysName, type NestedKeys, readAt, slotsAt } from "../places.js";
import { SKIPPED, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";

/** The name that an item has in an index. */
function nameOf(item: unknown, field: NestedKeys, at: unknown): string {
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
export function indexBy<const K extends KeyOrKeys, const By extends KeyOrKeys>(
  key: K,
  by: By,
): TypedStep<["indexBy", K, By]> {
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
  return simpleStep(`indexBy(${keysName(keys)}, ${keysName(field)})`, up, down);
}
