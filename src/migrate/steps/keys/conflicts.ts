import { checkOptions } from "../../../data/access/arguments.js";
import { putAll } from "../../../data/access/entries.js";
import { lookup, resolveKey } from "../../../data/access/keys.js";
import { equals } from "../../../data/deep/equals.js";
import type { Origin } from "../../../data/deep/origins.js";
import { preview } from "../../../data/deep/print.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { Descent } from "../../../data/values/depth.js";
import { fault, within } from "../../../data/values/fault.js";
import { isNone, same } from "../../../data/values/none.js";
import { isTaken, keyIn } from "../fields.js";
import { listKindOf, withItems } from "../lists.js";
import { noteDropped } from "../losses.js";
import { checkChoice } from "../options.js";
import {
  editAt,
  lastKey,
  type NestedKeys,
  originAt,
  readAt,
  removeAt,
  sideWriting,
  slotsAt,
  writeAt,
} from "../places.js";
import { SKIPPED, type StepEdit } from "../step.js";

/** What a step may do at a target that is taken, which it otherwise refuses. */
export const ON_CONFLICT = ["keep", "replace", "merge"] as const;

/** One of those, if any. */
export type OnConflict = (typeof ON_CONFLICT)[number] | undefined;

/** The options of `rename`, `move` and `copy`. */
export interface ConflictOptions<How = OnConflict> {
  /** At a taken target: `"keep"` its value, `"replace"` it, or `"merge"` maps and sequences. It is for going up only. */
  readonly onConflict?: How | undefined;
}

/** What is `held` at a target, with all that is `arriving`. It refuses what it cannot have both of. */
function merged(held: unknown, arriving: unknown, origin?: Origin, from?: Origin, descent = new Descent()): unknown {
  const [kind, other] = [kindOf(held), kindOf(arriving)];
  if (kind && other && listKindOf(held) && listKindOf(arriving)) {
    origin?.absorb(from);
    const slots = other.keys(arriving);
    return withItems(kind, held, origin, other.values(arriving), (index) => from?.child(slots[index]));
  }
  if (kind?.family !== "map" || other?.family !== "map") {
    if (!equals(held, arriving))
      throw fault((at) => `${at} is ${preview(held, 40)}, which cannot be merged with ${preview(arriving, 40)}`);
    origin?.absorb(from);
    return held;
  }
  origin?.absorb(from);
  descent.enter(arriving);
  const [slots, values]: [unknown[], unknown[]] = [[], []];
  other.each(arriving, (child, key) => {
    if (!isTaken(arriving, key)) return;
    const slot = resolveKey(held, key);
    const before = lookup(held, slot);
    let value = child;
    try {
      if (isTaken(held, slot)) value = merged(before, child, origin?.child(slot), from?.child(key), descent);
      else if (from) origin?.put(slot, from.child(key));
    } catch (thrown) {
      throw within(thrown, slot);
    }
    if (same(value, before)) return;
    slots.push(slot);
    values.push(value);
  });
  descent.leave();
  return putAll(kind, held, slots, values);
}

/** The edit of a step that settles a taken target as its options say. `plain` is its edit for any other document. */
export function settlingConflict(
  step: "rename" | "move" | "copy",
  from: NestedKeys,
  to: NestedKeys,
  options: ConflictOptions,
  plain: StepEdit,
): StepEdit {
  checkOptions(step, options, ["onConflict"]);
  checkChoice(step, options, "onConflict", ON_CONFLICT);
  const { onConflict } = options;
  if (onConflict === undefined) return plain;
  const moves = step !== "copy";
  return (data, progress) => {
    const value = readAt(data, from);
    if (isNone(value)) return plain(data, progress);
    // The source may be inside the target, or be an item before it.
    const parent = readAt(moves ? removeAt(data, from, sideWriting()) : data, to.slice(0, -1));
    const slot = resolveKey(parent, keyIn(parent, lastKey(to), progress.keywords));
    if (!kindOf(parent) || !isTaken(parent, slot)) return plain(data, progress);
    const held = lookup(parent, slot);
    const differs = !equals(held, value);
    if (!moves && (onConflict === "keep" || !differs)) return SKIPPED;
    if (onConflict === "keep" && differs) {
      noteDropped(progress, value, slotsAt(data, from));
      return removeAt(data, from, progress);
    }
    if (!moves) progress.copies.share();
    const origin = moves ? originAt(data, from, progress) : originAt(data, from, progress)?.copy(progress.current);
    const rest = moves ? removeAt(data, from, progress, true) : data;
    if (onConflict !== "replace")
      return editAt(to, (target, { origin: its }) => merged(target, value, its, origin))(rest, progress);
    // The value of a copy takes the place of a member that stays, and an equal value loses nothing of one.
    if (!moves || !differs) origin?.absorb(originAt(rest, to, progress));
    if (differs) {
      noteDropped(progress, held, slotsAt(rest, to));
      originAt(rest, to.slice(0, -1), progress)?.lose(slot, held);
    }
    return writeAt(rest, to, value, progress, origin, true);
  };
}
