import { equals } from "../../data/deep/equals.js";
import { bareSpelling, shareWord } from "../../data/deep/spelling.js";
import { isEmptyContainer } from "../../data/kinds/kinds.js";
import { ownValue } from "../../data/kinds/objects.js";
import { isNil, NONE } from "../../data/values/none.js";
import { isNumeric } from "../../data/values/numbers.js";
import { countOf, most, sampleOf } from "./counting.js";
import { isNested, isPlainObject } from "./rows.js";

// How sure it is that a new value is an old one, although other steps or edits have changed it too:
//
//   "8"             and  "8"             1
//   "8"             and  [8]             0.9, since `convert` and `wrap` lead there
//   { a: 1, b: 2 }  and  { a: 1, b: 3 }  0.6, since they share most of their keys and leaves
//   "a"             and  "b"             0
//
// The figures matter for their order: a likelier explanation scores higher.

/**
 * How many of the values inside a container stand for it, so that comparing two costs the same however large they are.
 */
const MAX_TRAITS = 64;

/** For values that a step leads to. It is less than 1, so that an equal value wins over them. */
const BY_A_STEP = 0.9;
/** What shared traits count for, which keeps an edited value below one that a step explains. */
const DISCOUNT = 0.8;
/** The resemblance of containers that share half of their traits. Any less is taken for chance. */
const SHARES_HALF = DISCOUNT / 2;
/** Objects with this share of equal members resemble each other, whatever their traits would say. */
const MOSTLY_EQUAL = 0.7;
/** Small values that share only keys are merely of one type. With this many traits, the keys alone are telling. */
const TELLING_TRAITS = 8;
/** A few items show whether a list was indexed. */
const ITEM_SAMPLE = 9;

/** How alike two names are. */
export const UNLIKE_NAME = 0;
const LIKE_NAME = 1;
export const SAME_NAME = 2;

/** A value without the lists of one item around it. */
export function unwrapped(value: unknown): unknown {
  let inner = value;
  while (Array.isArray(inner) && inner.length === 1) inner = inner[0];
  return inner;
}

/** A text that a leaf keeps through `convert`. */
function leafText(leaf: unknown): string {
  if (typeof leaf === "string") return /^(true|false)$/i.test(leaf) ? leafText(leaf.length === 4) : leaf;
  if (typeof leaf === "boolean") return leaf ? "1" : "0";
  return isNumeric(leaf) || leaf instanceof Date ? String(leaf) : `\0${typeof leaf}`;
}

/**
 * Names are the same but for case and punctuation, or alike if two words start with the same four letters: `addr`,
 * `address`.
 */
export function nameLikeness(a: string, b: string): number {
  if (bareSpelling(a) === bareSpelling(b)) return SAME_NAME;
  return shareWord(a, b, 2, 4) ? LIKE_NAME : UNLIKE_NAME;
}

/**
 * The nearest leaves and keys inside a value, each with its depth: `{ id: 7 }` has the key "0.id" and the leaf "1 7".
 * They survive a `wrap`, a `convert` and an `indexBy`.
 */
export function traitsInside(value: unknown): Set<string> {
  if (!isNested(value)) return new Set([leafText(value)]);
  const traits = new Set<string>(isEmptyContainer(value) ? ["\0empty"] : []);
  const inside: [value: unknown, depth: number][] = [[value, 0]];
  for (const [part, depth] of inside) {
    const room = MAX_TRAITS - inside.length;
    if (!isNested(part)) traits.add(`${depth} ${leafText(part)}`);
    else if (room <= 0) continue;
    else if (Array.isArray(part)) for (const item of part.slice(0, room)) inside.push([item, depth || 1]);
    else {
      for (const name of Object.keys(part).sort().slice(0, room)) {
        traits.add(`${depth}.${bareSpelling(name)}`);
        inside.push([part[name], depth + 1]);
      }
    }
  }
  return traits;
}

/** Whether a trait stands for a leaf, and not for a key. */
export const isLeafTrait = (trait: string): boolean => !/^\d+\./.test(trait);

function shareOf(traits: readonly string[], others: readonly string[]): number {
  const known = new Set(others);
  return (2 * countOf(traits, (trait) => known.has(trait))) / (traits.length + others.length || 1);
}

/** The share that two containers have in common. */
function overlap(before: unknown, after: unknown): number {
  if (!isNested(before) || !isNested(after)) return 0;
  // A list becomes an object only by `indexBy`, and an object never becomes a list.
  if (Array.isArray(before) ? isPlainObject(after) && !before.every(isPlainObject) : Array.isArray(after)) return 0;
  if (Array.isArray(before) && isPlainObject(after)) {
    const isKey = (field: unknown) => !isNested(field) && ownValue(after, String(field)) !== NONE;
    if (most(sampleOf(before, ITEM_SAMPLE), (item) => Object.values(Object(item)).some(isKey))) return BY_A_STEP;
  }
  if (isPlainObject(before) && isPlainObject(after)) {
    // Most objects that resemble each other show it at once.
    const names = Object.keys(before);
    const size = Math.max(names.length, Object.keys(after).length);
    const same = countOf(names, (name) => equals(before[name], ownValue(after, name)));
    if (size > 0 && same >= MOSTLY_EQUAL * size) return (1 + same / size) / 2;
  }
  const [traits, others] = [[...traitsInside(before)], [...traitsInside(after)]];
  const [leaves, otherLeaves] = [traits.filter(isLeafTrait), others.filter(isLeafTrait)];
  const [all, byLeaves] = [shareOf(traits, others), shareOf(leaves, otherLeaves)];
  // Leaves alone count too, since the keys may have been renamed.
  return byLeaves === 0 && traits.length < TELLING_TRAITS ? 0 : Math.max(all, DISCOUNT * byLeaves);
}

/** From 1 for equal values to 0 for unrelated ones. */
export function resemblance(before: unknown, after: unknown): number {
  if (before === NONE || after === NONE) return 0;
  if (equals(before, after)) return 1;
  const [old, now] = [unwrapped(before), unwrapped(after)];
  const isBare = old === before && now === after;
  if (!isNested(old) && !isNested(now)) return leafText(old) === leafText(now) ? BY_A_STEP : 0;
  if (!isBare && equals(old, now)) return BY_A_STEP;
  if (!isNested(old) && Array.isArray(now) && now.includes(old)) return SHARES_HALF;
  const share = DISCOUNT * Math.max(overlap(old, now), isBare ? 0 : overlap(before, after));
  return share >= SHARES_HALF ? share : 0;
}

/** Whether a value is so common that finding it in two places shows nothing. */
export function isCommonplace(value: unknown): boolean {
  return isNil(value) || typeof value === "boolean" || value === 0 || value === "" || isEmptyContainer(value);
}

/** Whether a value is a version or a range of them, as in a list of dependencies. */
export function isVersion(value: unknown): boolean {
  return typeof value === "string" && /^(?:\*$|[~^<>=]+ ?v?\d|v?\d+\.[\dx]+(?:\.[\dx]+)?(?:$|[-+ ]))/.test(value);
}

/** The value that more than half of some are equal to, if there is one, and else any of them. With its count. */
export function commonest(values: readonly unknown[]): { value: unknown; count: number } {
  let value: unknown = NONE;
  let lead = 0;
  for (const other of values) {
    if (lead === 0) value = other;
    lead += equals(value, other) ? 1 : -1;
  }
  return { value, count: countOf(values, (other) => equals(value, other)) };
}
