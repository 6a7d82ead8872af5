import { alignItems } from "../../data/deep/align.js";
import { exactLookup } from "../../data/deep/equals.js";
import type { InputValue, Origin } from "../../data/deep/origins.js";
import { ValueTable } from "../../data/deep/value-table.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import type { Location } from "../../data/values/errors.js";
import { isNone, same } from "../../data/values/none.js";
import type { Progress } from "./step.js";

// Only a preview notes what is dropped. A note starts at the value that a step is at, and gains keys on the way out.

/** Notes that the running step drops a value. */
export function noteDropped(
  progress: Progress,
  value: unknown,
  location: Location = [],
  input = progress.notes && inputAt(progress.origin, location),
): void {
  progress.notes?.dropped.push({ location, value, part: progress.current, ...(input && { input }) });
}

/** The input that the value at a location was made of. The parts of a computed value have none of their own. */
function inputAt(origin: Origin | undefined, location: Location): InputValue | undefined {
  return location.reduce((at?: Origin, key?) => (at?.relation === "changed" ? at : at?.child(key)), origin)?.inputs[0];
}

/** How many values have been dropped so far. */
export function droppedCount({ notes }: Progress): number {
  return notes === undefined ? 0 : notes.dropped.length;
}

/** Notes that all that was dropped since a count was under some keys. */
export function droppedWithin({ notes }: Progress, since: number, keys: Location): void {
  for (const note of notes?.dropped.slice(since) ?? []) note.location = [...keys, ...note.location];
}

/** The values in a value that hold no others. */
function leavesOf(root: unknown, leaves: unknown[] = [], descent = new Descent()): unknown[] {
  const values = kindOf(root)?.values(root) ?? [];
  if (values.length === 0) leaves.push(root);
  descent.enter(root);
  for (const value of values) leavesOf(value, leaves, descent);
  descent.leave();
  return leaves;
}

/** The members that one value has and another lacks, and the values that are new in the other. */
function compareMembers(rootBefore: unknown, rootAfter: unknown) {
  const gone: { location: Location; value: unknown }[] = [];
  const arrived: unknown[] = [];
  const descent = new Descent();
  function visit(before: unknown, after: unknown, location: Location): void {
    if (same(before, after)) return;
    const [kind, afterKind] = [kindOf(before), kindOf(after)];
    if (isNone(after)) gone.push({ location, value: before });
    else if (!kind || !afterKind || kind.family !== afterKind.family) arrived.push(after);
    else {
      descent.enter(before);
      const [keys, values, others] = [kind.keys(before), kind.values(before), afterKind.values(after)];
      if (kind.family === "map") {
        for (const [i, key] of keys.entries()) visit(values[i], exactLookup(afterKind, after, key), [...location, key]);
        for (const [j, key] of afterKind.keys(after).entries())
          if (isNone(exactLookup(kind, before, key))) arrived.push(others[j]);
      } else {
        for (const [i, j] of alignItems(values, others)) {
          if (i === undefined) arrived.push(others[j ?? 0]);
          else if (j === undefined) gone.push({ location: [...location, keys[i]], value: values[i] });
          else visit(values[i], others[j], [...location, keys[i]]);
        }
      }
      descent.leave();
    }
  }
  visit(rootBefore, rootAfter, []);
  return { gone, arrived };
}

/**
 * Notes what a user's function left out of its result, and returns that result. A value that it replaced was converted,
 * and one that turns up elsewhere was moved, so neither is dropped.
 */
export function noteLeftOut(progress: Progress, before: unknown, after: unknown): unknown {
  if (progress.notes === undefined || !(kindOf(before) || isNone(after))) return after;
  const { gone, arrived } = compareMembers(before, after);
  if (gone.length === 0) return after;
  const held = new ValueTable(arrived.flatMap((value) => leavesOf(value)).map((leaf) => [leaf, true]));
  function note(value: unknown, location: Location): void {
    if (arrived.length === 0 || leavesOf(value).every((leaf) => isNone(held.get(leaf))))
      noteDropped(progress, value, location);
    else kindOf(value)?.each(value, (child, key) => note(child, [...location, key]));
  }
  for (const { value, location } of gone) note(value, location);
  return after;
}
