import { Origin, type Tracer } from "../../../data/deep/origins.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { isNone, same, withoutNone } from "../../../data/values/none.js";
import { isTaken, keyIn, occupied } from "../fields.js";
import { noteDropped } from "../losses.js";
import {
  areSiblings,
  inParent,
  lastKey,
  type NestedKeys,
  originAt,
  readAt,
  removeAt,
  slotsAt,
  sourceAt,
  writeAt,
} from "../places.js";
import { type Progress, SKIPPED, type StepEdit } from "../step.js";

// What `split` and `combine` share: the values under some keys go, and values that are made of them come under others.

/** Gives a value or `NONE` for each target, from a value or `NONE` for each source. Or it returns `SKIPPED`. */
type Regroup = (
  values: readonly unknown[],
  progress: Progress,
  data: unknown,
  sources: readonly NestedKeys[],
) => readonly unknown[] | typeof SKIPPED;

const NO_ORIGINS: readonly Origin[] = [];

/** The new values take the place of the old keys, in one map. */
function replaceInPlace(
  map: unknown,
  old: readonly NestedKeys[],
  targets: readonly NestedKeys[],
  values: readonly unknown[],
  origins: readonly Origin[],
  { keywords, copies, origin }: Progress,
): unknown {
  const oldSlots = old.map((keys) => keyIn(map, lastKey(keys), keywords));
  const slots: unknown[] = [];
  for (let index = 0; index < targets.length; index++) {
    const slot = keyIn(map, lastKey(targets[index] ?? []), keywords);
    // A key that gets no part must be free too, or going back would take its value for one.
    if (isTaken(map, slot) && !oldSlots.includes(slot)) throw occupied([slot]);
    if (!isNone(values[index])) slots.push(slot);
  }
  const result = copies.replace("Splitting or combining", map, oldSlots, slots, withoutNone(values));
  if (!origin) return result;
  for (const slot of oldSlots) origin.take(slot);
  for (const [index, part] of origins.filter((_, at) => !isNone(values[at])).entries()) origin.put(slots[index], part);
  return result;
}

/** The old keys go and the new ones come, each as in a `move`. */
function replaceApart(
  data: unknown,
  old: readonly NestedKeys[],
  targets: readonly NestedKeys[],
  values: readonly unknown[],
  origins: readonly Origin[],
  progress: Progress,
): unknown {
  // From the last, so that removing an item does not shift one that is still to go.
  const rest = old
    .toSorted((a, b) => Number(lastKey(b)) - Number(lastKey(a)) || 0)
    .reduce((left, keys) => removeAt(left, keys, progress, true), data);
  return targets.reduce((result, keys, index) => {
    if (!isNone(values[index])) return writeAt(result, keys, values[index], progress, origins[index]);
    const parent = readAt(result, keys.slice(0, -1));
    if (isTaken(parent, keyIn(parent, lastKey(keys), progress.keywords))) throw occupied(slotsAt(result, keys));
    return result;
  }, rest);
}

/**
 * The origins of the `made` values, each of which stands for all of the `given` ones. The first takes their places. If a
 * function made them, they may also hold parts of the given ones, as `tracer` has to guess.
 */
function regroupedOrigins(
  origins: readonly Origin[],
  given: readonly unknown[],
  made: readonly unknown[],
  tracer: Tracer | undefined,
): Origin[] {
  const members = origins.flatMap((origin) => origin.members);
  const inputs = origins.flatMap((origin) => origin.inputs);
  const first = made.findIndex((value) => !isNone(value));
  return made.map((value, index) => {
    const all = new Origin();
    all.regroup(origins.map((origin, at) => [at, Object.assign(origin.clone(), { members: [] })]));
    const isInside = kindOf(value) || given.some((part) => kindOf(part));
    const equal = given.findIndex((part) => same(part, value));
    let origin = new Origin(inputs.length > 0 ? "changed" : "new", inputs[0], []);
    if (equal >= 0) origin = all.child(equal);
    else if (tracer && isInside && !isNone(value))
      origin = given.length === 1 ? tracer.follow(all.child(0), given[0], value) : tracer.follow(all, given, value);
    origin.members = index === first ? [...members, ...origin.members] : origin.members;
    origin.inputs = inputs;
    return origin;
  });
}

/** An edit that replaces the values at some places with values at others. */
export function regrouping(from: readonly NestedKeys[], to: readonly NestedKeys[], regroup: Regroup): StepEdit {
  const [first = []] = from;
  const together = [...from, ...to].every((keys) => areSiblings(keys, first));
  const relative = (places: readonly NestedKeys[]) => (together ? places.map((keys) => [lastKey(keys)]) : places);
  const [sources, targets] = [relative(from), relative(to)];
  const edit: StepEdit = (data, progress) => {
    const found = sources.map((keys) => sourceAt(data, keys, progress));
    const present = sources.filter((_, index) => !isNone(found[index]));
    const values = present.length === 0 ? SKIPPED : regroup(found, progress, data, sources);
    if (values === SKIPPED) return SKIPPED;
    if (values.every(isNone))
      for (const keys of present) noteDropped(progress, readAt(data, keys), slotsAt(data, keys));
    const origins = progress.origin
      ? regroupedOrigins(
          present.flatMap((keys) => originAt(data, keys, progress) ?? []),
          withoutNone(found),
          values,
          progress.tracer,
        )
      : NO_ORIGINS;
    return (together ? replaceInPlace : replaceApart)(data, present, targets, values, origins, progress);
  };
  return together ? inParent(first, edit) : edit;
}
