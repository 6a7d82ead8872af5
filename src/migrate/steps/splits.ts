import { wrongKind } from "../../data/access/describe.js";
import { lookup } from "../../data/access/keys.js";
import { preview } from "../../data/deep/print.js";
import { fault, within } from "../../data/values/fault.js";
import { isNone, sameItems } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { Callable, Key } from "../../types/steps.js";
import { checkKeys, exchange, isTaken, keyIn, occupied } from "./fields.js";
import { callUser, type Edit, type MigrationStep, misuse, SKIPPED, simple } from "./step.js";

/** Gives one part for each key. A part that is `undefined`, or missing at the end, leaves its key absent. */
type Split = Callable<[whole: unknown], readonly unknown[]>;

/** Gets one part for each key, which is `undefined` where the key is absent. */
type Join = Callable<unknown[], unknown>;

function splitText(text: string, separator: string, count: number): string[] {
  const parts = text.split(separator);
  return parts.length <= count ? parts : [...parts.slice(0, count - 1), parts.slice(count - 1).join(separator)];
}

function splitting(key: Key, into: readonly Key[], how: string | Split): Edit {
  function partsOf(whole: unknown): readonly unknown[] {
    if (typeof how === "string") {
      if (typeof whole !== "string") throw wrongKind("Splitting", "a string", whole);
      return splitText(whole, how, into.length);
    }
    const parts = callUser(how, [whole]);
    if (Array.isArray(parts) && parts.length <= into.length) return parts;
    throw fault((at) => `Splitting ${at} needs an array of up to ${into.length} parts, but got ${preview(parts)}`);
  }

  return (map, keywords) => {
    const slot = keyIn(map, key, keywords);
    const whole = lookup(map, slot);
    if (isNone(whole)) return SKIPPED;
    let parts: readonly unknown[];
    try {
      parts = partsOf(whole);
    } catch (thrown) {
      throw within(thrown, slot);
    }
    const isGiven = (_: unknown, index: number) => parts[index] !== undefined && !isNone(parts[index]);
    const slots = into.map((part) => keyIn(map, part, keywords));
    // A key that gets no part must be free too, or going back would take its value for one.
    const taken = slots.find((part) => part !== slot && isTaken(map, part));
    if (taken !== undefined) throw occupied([taken]);
    return exchange("Splitting", map, [slot], slots.filter(isGiven), parts.filter(isGiven));
  };
}

function joining(keys: readonly Key[], into: Key, how: string | Join): Edit {
  function join(parts: readonly unknown[]): unknown {
    if (typeof how !== "string") return callUser(how, parts);
    const present = parts.slice(0, parts.findLastIndex((part) => part !== undefined) + 1);
    const whole = present.every((part) => typeof part === "string") ? present.join(how) : undefined;
    if (whole !== undefined && sameItems(splitText(whole, how, keys.length), present)) return whole;
    throw fault((at) => `${preview(parts)} at ${at} would not split back at ${JSON.stringify(how)}. Use a function`);
  }

  return (map, keywords) => {
    const slots = keys.map((key) => keyIn(map, key, keywords));
    const present = slots.filter((slot) => !isNone(lookup(map, slot)));
    if (present.length === 0) return SKIPPED;
    const whole = join(slots.map((slot) => (present.includes(slot) ? lookup(map, slot) : undefined)));
    const kept = isNone(whole) ? 0 : 1;
    return exchange("Combining", map, present, [keyIn(map, into, keywords)].slice(0, kept), [whole]);
  };
}

function checkArguments(step: string, key: Key, keys: readonly Key[], how: unknown, inverse: unknown): void {
  if (!Array.isArray(keys) || new Set(keys).size < Math.max(keys.length, 1))
    throw misuse(step, "an array of distinct keys", keys);
  checkKeys(step, key, ...keys);
  if (typeof how !== "function" && (typeof how !== "string" || how === ""))
    throw misuse(step, "a separator or a function", how);
  if (inverse !== undefined && typeof inverse !== "function") throw misuse(step, "a function to go down", inverse);
}

/**
 * Splits the value under a key into several keys, in its place. With a separator, the last key gets the rest of the
 * text. With a function, it can only go down with a second one that joins the parts.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [split("name", ["first", "last"], " ")] }] });
 * plan.migrate({ name: "Ada King Noel" }); // => { first: "Ada", last: "King Noel", version: 1 }
 */
export function split(key: Key, into: readonly Key[], how: string | Split, join?: Join): MigrationStep {
  checkArguments("split", key, into, how, join);
  const inverse = join ?? (typeof how === "string" ? how : undefined);
  const down = inverse === undefined ? "it has no function that joins the parts" : joining(into, key, inverse);
  return simple(`split(${stepName(key)}, ${stepName(into)})`, splitting(key, into, how), down);
}

/**
 * Joins the values under several keys into one key, in their place. With a separator, it refuses parts that would
 * not split back. With a function, it can only go down with a second one that splits the whole.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [combine(["host", "port"], "address", ":")] }] });
 * plan.migrate({ host: "db", port: "5432" }); // => { address: "db:5432", version: 1 }
 */
export function combine(keys: readonly Key[], into: Key, how: string | Join, takeApart?: Split): MigrationStep {
  checkArguments("combine", into, keys, how, takeApart);
  const inverse = takeApart ?? (typeof how === "string" ? how : undefined);
  const down = inverse === undefined ? "it has no function that splits the whole" : splitting(into, keys, inverse);
  return simple(`combine(${stepName(keys)}, ${stepName(into)})`, joining(keys, into, how), down);
}
