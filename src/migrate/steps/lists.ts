import { wrongKind } from "../../data/access/describe.js";
import { emptySequence } from "../../data/access/empty.js";
import type { Origin } from "../../data/deep/origins.js";
import { ValueTable } from "../../data/deep/value-table.js";
import type { Kind } from "../../data/kinds/kind.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { isNone } from "../../data/values/none.js";

/** The kind of a sequence or a set, and `undefined` for any other value. */
export function listKindOf(value: unknown): Kind | undefined {
  const kind = kindOf(value);
  return kind?.family === "map" ? undefined : kind;
}

/** The items of a value that a step needs to be a sequence. */
export function sequenceItems(step: string, value: unknown): readonly unknown[] {
  const kind = kindOf(value);
  if (!isSequenceKind(kind)) throw wrongKind(step, "a sequence", value);
  return kind.values(value);
}

/** A new sequence, in the form of the container that it goes into. */
export function sequenceIn(host: unknown, items: readonly unknown[]): unknown {
  const empty = emptySequence(host);
  return kindOf(empty)?.build(empty, items, []);
}

/** A sequence or a set, whose origin is `origin`, with those of some items that it lacks at its end. */
export function withItems(
  kind: Kind,
  list: unknown,
  origin: Origin | undefined,
  items: readonly unknown[],
  originOf: (index: number) => Origin | undefined,
): unknown {
  const all = [...kind.values(list)];
  const size = all.length;
  const slots = new ValueTable(kind.keys(list).map((slot, index) => [all[index], slot]));
  for (const [index, item] of items.entries()) {
    const [slot, from] = [slots.get(item), originOf(index)];
    if (!isNone(slot)) origin?.child(slot).absorb(from);
    else {
      if (from) origin?.put(isSequenceKind(kind) ? all.length : item, from);
      all.push(item);
    }
  }
  return all.length === size ? list : kind.build(list, all, []);
}
