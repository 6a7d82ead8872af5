import { wrongKind } from "../../data/access/describe.js";
import { itemsOf } from "../../data/access/items.js";
import { Origin, type Tracer } from "../../data/deep/origins.js";
import { preview } from "../../data/deep/print.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { fault, withinAll } from "../../data/values/fault.js";
import { isNil, isNone, NONE, same, sameItems, withoutNone } from "../../data/values/none.js";
import type { Callable } from "../../types/steps.js";
import type { TypedStep } from "../types/typed-step.js";
import { callUser, computeValue, refusePromise, type StepFunction } from "./call.js";
import { isTaken, keyIn, occupied } from "./fields.js";
import { noteDropped } from "./losses.js";
import {
  areSiblings,
  inParent,
  type Keys,
  keysFrom,
  lastOf,
  originAt,
  type Place,
  placeName,
  readAt,
  removeAt,
  slotsAt,
  sourceAt,
  writeAt,
} from "./places.js";
import { type Edit, misuse, type Progress, SKIPPED, simple } from "./step.js";

/** Gives one part for each key. A part that is `undefined`, or missing at the end, leaves its key absent. */
type Split = StepFunction<readonly unknown[] | []>;

/** Gets one part for each key, which is `undefined` where the key is absent, and then what was collected. */
type Join = Callable<unknown[], unknown>;

/** Places in any sequence. A string is iterable too, but is not one. */
type Places = Iterable<Place> & object;

/** Gives a value or `NONE` for each target, from a value or `NONE` for each source. Or it returns `SKIPPED`. */
type Regroup = (
  values: readonly unknown[],
  progress: Progress,
  data: unknown,
  sources: readonly Keys[],
) => readonly unknown[] | typeof SKIPPED;

const NO_ORIGINS: readonly Origin[] = [];

/** The new values take the place of the old keys, in one map. */
function replaceInPlace(
  map: unknown,
  old: readonly Keys[],
  targets: readonly Keys[],
  values: readonly unknown[],
  origins: readonly Origin[],
  { keywords, copies, origin }: Progress,
): unknown {
  const oldSlots = old.map((keys) => keyIn(map, lastOf(keys), keywords));
  const slots: unknown[] = [];
  for (let index = 0; index < targets.length; index++) {
    const slot = keyIn(map, lastOf(targets[index] ?? []), keywords);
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
  old: readonly Keys[],
  targets: readonly Keys[],
  values: readonly unknown[],
  origins: readonly Origin[],
  progress: Progress,
): unknown {
  // From the last, so that removing an item does not shift one that is still to go.
  const rest = old
    .toSorted((a, b) => Number(lastOf(b)) - Number(lastOf(a)) || 0)
    .reduce((left, keys) => removeAt(left, keys, progress, true), data);
  return targets.reduce((result, keys, index) => {
    if (!isNone(values[index])) return writeAt(result, keys, values[index], progress, origins[index]);
    const parent = readAt(result, keys.slice(0, -1));
    if (isTaken(parent, keyIn(parent, lastOf(keys), progress.keywords))) throw occupied(slotsAt(result, keys));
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
    let origin = new Origin(inputs.length > 0 ? "changed" : "new", inputs[0]);
    if (equal >= 0) origin = all.child(equal);
    else if (tracer && isInside && !isNone(value))
      origin = given.length === 1 ? tracer.follow(all.child(0), given[0], value) : tracer.follow(all, given, value);
    origin.members = index === first ? [...members, ...origin.members] : origin.members;
    origin.inputs = inputs;
    return origin;
  });
}

/** An edit that replaces the values at some places with values at others. */
function regrouping(from: readonly Keys[], to: readonly Keys[], regroup: Regroup): Edit {
  const [first = []] = from;
  const together = [...from, ...to].every((keys) => areSiblings(keys, first));
  const relative = (places: readonly Keys[]) => (together ? places.map((keys) => [lastOf(keys)]) : places);
  const [sources, targets] = [relative(from), relative(to)];
  const edit: Edit = (data, progress) => {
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

function splitText(text: string, separator: string, count: number): string[] {
  const parts = text.split(separator);
  return parts.length <= count ? parts : [...parts.slice(0, count - 1), parts.slice(count - 1).join(separator)];
}

function splitting(whole: Keys, into: readonly Keys[], how: string | Split, skipsNil: boolean): Edit {
  function partsOf(value: unknown, progress: Progress): readonly unknown[] {
    if (typeof how === "string") {
      if (typeof value !== "string") throw wrongKind("Splitting", "a string", value);
      return splitText(value, how, into.length);
    }
    const parts = callUser(how, [value], progress);
    if (Array.isArray(parts) && parts.length <= into.length) return parts.map(refusePromise);
    throw fault((at) => `Splitting ${at} needs an array of up to ${into.length} parts, but got ${preview(parts)}`);
  }

  return regrouping([whole], into, ([value], progress, data, [source = []]) => {
    if (skipsNil && isNil(value)) return SKIPPED;
    try {
      const parts = partsOf(value, progress);
      return into.map((_, index) => (parts[index] === undefined ? NONE : parts[index]));
    } catch (thrown) {
      throw withinAll(thrown, slotsAt(data, source));
    }
  });
}

function joining(places: readonly Keys[], whole: Keys, how: string | Join, skipsNil: boolean): Edit {
  function join(parts: readonly unknown[], progress: Progress): unknown {
    if (typeof how !== "string") return computeValue(how, parts, progress);
    const present = parts.slice(0, parts.findLastIndex((part) => part !== undefined) + 1);
    const text = present.every((part) => typeof part === "string") ? present.join(how) : undefined;
    if (text !== undefined && sameItems(splitText(text, how, places.length), present)) return text;
    throw fault((at) => `${preview(parts)} at ${at} would not split back at ${JSON.stringify(how)}. Use a function`);
  }

  // A part may keep the whole's key, and then a nil that was never split is still under it.
  const own = places.findIndex((keys) => sameItems(keys, whole));
  return regrouping(places, [whole], (found, progress) => {
    if (skipsNil && found.every((part, index) => (index === own ? isNil(part) : isNone(part)))) return SKIPPED;
    return [
      join(
        found.map((part) => (isNone(part) ? undefined : part)),
        progress,
      ),
    ];
  });
}

/** The places of the parts, once they and the functions have been checked. */
function partsFrom(step: string, given: Places, how: unknown, inverse: unknown): Keys[] {
  const needs = "an array of distinct keys";
  const items = (kindOf(given)?.family ?? "map") === "map" ? [] : itemsOf(step, needs, given);
  // Cast: `keysFrom` checks each.
  const places = (items as Place[]).map((place) => keysFrom(step, place));
  if (new Set(places.map(placeName)).size < Math.max(places.length, 1)) throw misuse(step, needs, given);
  if (typeof how !== "function" && (typeof how !== "string" || how === ""))
    throw misuse(step, "a separator or a function", how);
  if (inverse !== undefined && typeof inverse !== "function") throw misuse(step, "a function to go down", inverse);
  return places;
}

const listOf = (places: readonly Keys[]) => `[${places.map(placeName).join(", ")}]`;

/**
 * Splits the value under a key into several keys, in its place. With a separator, the last key gets the rest of the
 * text. With a function, it can only go down with a second one that joins the parts. It skips nil.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [split("name", ["first", "last"], " ")] }] });
 * plan.migrate({ name: "Ada King Noel" }); // => { first: "Ada", last: "King Noel", version: 1 }
 */
export function split<
  const K extends Place,
  const Into extends Places,
  How extends string | Split,
  Down extends Join | undefined = Join,
>(key: K, into: Into, how: How, join?: Down): TypedStep<["split", K, Into, How, Down]> {
  const [whole, parts] = [keysFrom("split", key), partsFrom("split", into, how, join)];
  const inverse = join ?? (typeof how === "string" ? how : undefined);
  const down = inverse === undefined ? "it has no function that joins the parts" : joining(parts, whole, inverse, true);
  return simple(`split(${placeName(whole)}, ${listOf(parts)})`, splitting(whole, parts, how, true), down, how);
}

/**
 * Joins the values under several keys into one key, in their place. With a separator, it refuses parts that would
 * not split back. With a function, it can only go down with a second one that splits the whole.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [combine(["host", "port"], "address", ":")] }] });
 * plan.migrate({ host: "db", port: "5432" }); // => { address: "db:5432", version: 1 }
 */
export function combine<
  const From extends Places,
  const Into extends Place,
  How extends string | Join,
  Down extends Split | undefined = Split,
>(keys: From, into: Into, how: How, takeApart?: Down): TypedStep<["combine", From, Into, How, Down]> {
  const [parts, whole] = [partsFrom("combine", keys, how, takeApart), keysFrom("combine", into)];
  const inverse = takeApart ?? (typeof how === "string" ? how : undefined);
  const down =
    inverse === undefined ? "it has no function that splits the whole" : splitting(whole, parts, inverse, !takeApart);
  return simple(`combine(${listOf(parts)}, ${placeName(whole)})`, joining(parts, whole, how, false), down, how);
}
