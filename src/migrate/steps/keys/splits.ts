import { wrongKind } from "../../../data/access/describe.js";
import { itemsOf } from "../../../data/access/items.js";
import { preview } from "../../../data/deep/print.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { fault, withinAll } from "../../../data/values/fault.js";
import { isNil, isNone, NONE, sameItems } from "../../../data/values/none.js";
import type { Callable } from "../../../types/steps.js";
import { callUser, computeValue, refusePromise, type StepFunction } from "../call.js";
import { type KeyOrKeys, keysFrom, keysName, type NestedKeys, slotsAt } from "../places.js";
import { misuse, type Progress, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";
import { regrouping } from "./regrouping.js";

/** Gives one part for each key. A part that is `undefined`, or missing at the end, leaves its key absent. */
type Split = StepFunction<readonly unknown[] | []>;

/** Gets one part for each key, which is `undefined` where the key is absent, and then what was collected. */
type Join = Callable<unknown[], unknown>;

/** Keys, or nested keys, in any sequence. A string is iterable too, but is not one. */
type SeveralKeys = Iterable<KeyOrKeys> & object;

function splitText(text: string, separator: string, count: number): string[] {
  const parts = text.split(separator);
  return parts.length <= count ? parts : [...parts.slice(0, count - 1), parts.slice(count - 1).join(separator)];
}

function splitting(whole: NestedKeys, into: readonly NestedKeys[], how: string | Split, skipsNil: boolean): StepEdit {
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

function joining(places: readonly NestedKeys[], whole: NestedKeys, how: string | Join, skipsNil: boolean): StepEdit {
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
function partsFrom(step: string, given: SeveralKeys, how: unknown, inverse: unknown): NestedKeys[] {
  const needs = "an array of distinct keys";
  const items = (kindOf(given)?.family ?? "map") === "map" ? [] : itemsOf(step, needs, given);
  // Cast: `keysFrom` checks each.
  const places = (items as KeyOrKeys[]).map((place) => keysFrom(step, place));
  if (new Set(places.map(keysName)).size < Math.max(places.length, 1)) throw misuse(step, needs, given);
  if (typeof how !== "function" && (typeof how !== "string" || how === ""))
    throw misuse(step, "a separator or a function", how);
  if (inverse !== undefined && typeof inverse !== "function") throw misuse(step, "a function to go down", inverse);
  return places;
}

const listOf = (places: readonly NestedKeys[]) => `[${places.map(keysName).join(", ")}]`;

/**
 * Splits the value under a key into several keys, in its place. With a separator, the last key gets the rest of the
 * text. With a function, it can only go down with a second one that joins the parts. It skips nil.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [split("name", ["first", "last"], " ")] }] });
 * plan.migrate({ name: "Ada King Noel" }); // => { first: "Ada", last: "King Noel", version: 1 }
 */
export function split<
  const K extends KeyOrKeys,
  const Into extends SeveralKeys,
  How extends string | Split,
  Down extends Join | undefined = Join,
>(key: K, into: Into, how: How, join?: Down): TypedStep<["split", K, Into, How, Down]> {
  const [whole, parts] = [keysFrom("split", key), partsFrom("split", into, how, join)];
  const inverse = join ?? (typeof how === "string" ? how : undefined);
  const down = inverse === undefined ? "it has no function that joins the parts" : joining(parts, whole, inverse, true);
  return simpleStep(`split(${keysName(whole)}, ${listOf(parts)})`, splitting(whole, parts, how, true), down, how);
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
  const From extends SeveralKeys,
  const Into extends KeyOrKeys,
  How extends string | Join,
  Down extends Split | undefined = Split,
>(keys: From, into: Into, how: How, takeApart?: Down): TypedStep<["combine", From, Into, How, Down]> {
  const [parts, whole] = [partsFrom("combine", keys, how, takeApart), keysFrom("combine", into)];
  const inverse = takeApart ?? (typeof how === "string" ? how : undefined);
  const down =
    inverse === undefined ? "it has no function that splits the whole" : splitting(whole, parts, inverse, !takeApart);
  return simpleStep(`combine(${listOf(parts)}, ${keysName(whole)})`, joining(parts, whole, how, false), down, how);
}
