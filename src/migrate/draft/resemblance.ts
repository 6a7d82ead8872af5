import { bareSpelling } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { isEmptyContainer } from "../../data/kinds/kinds.js";
import { ownValue } from "../../data/kinds/objects.js";
import { isNil, NONE } from "../../data/values/none.js";
import { isNumeric } from "../../data/values/numbers.js";
import { countOf, isNested, isObject, most, spread } from "./rows.js";

// Whether a new value is an old one, although other steps or edits have changed it too.

/** How many of the values inside a container stand for it. */
const MAX_TRAITS = 64;

/** The least resemblance of two containers that share half of their traits. */
const SHARES_HALF = 0.4;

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

/** The words of a name or a text, in lower case. */
export function wordsOf(text: string): string[] {
  return (text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu) ?? []).map((word) => word.toLowerCase());
}

/** 2 for names that differ at most in case and punctuation, 1 if they share a word or its start, and else 0. */
export function affinity(a: string, b: string): number {
  if (bareSpelling(a) === bareSpelling(b)) return 2;
  const [words, others] = [wordsOf(a), wordsOf(b)];
  return words.some((word) => word.length > 1 && others.some((other) => other.slice(0, 4) === word.slice(0, 4)))
    ? 1
    : 0;
}

/** The nearest leaves and keys inside a value, each with its depth. They survive a `wrap`, a `convert` and an `indexBy`. */
export function traitsOf(value: unknown): Set<string> {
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

function overlap(before: unknown, after: unknown): number {
  if (!isNested(before) || !isNested(after)) return 0;
  // A list becomes an object only by `indexBy`, and an object never becomes a list.
  if (Array.isArray(before) ? isObject(after) && !before.every(isObject) : Array.isArray(after)) return 0;
  if (Array.isArray(before) && isObject(after)) {
    const isKey = (field: unknown) => !isNested(field) && ownValue(after, String(field)) !== NONE;
    if (most(spread(before, 9), (item) => Object.values(Object(item)).some(isKey))) return 0.9;
  }
  if (isObject(before) && isObject(after)) {
    // Most objects that resemble each other show it at once.
    const names = Object.keys(before);
    const size = Math.max(names.length, Object.keys(after).length);
    const same = countOf(names, (name) => equals(before[name], ownValue(after, name)));
    if (size > 0 && same >= 0.7 * size) return (1 + same / size) / 2;
  }
  const [traits, others] = [[...traitsOf(before)], [...traitsOf(after)]];
  const [leaves, otherLeaves] = [traits.filter(isLeafTrait), others.filter(isLeafTrait)];
  const [all, byLeaves] = [shareOf(traits, others), shareOf(leaves, otherLeaves)];
  // Any two values of one type share a few keys.
  return byLeaves === 0 && traits.length < 8 ? 0 : Math.max(all, 0.8 * byLeaves);
}

/** 1 for equal values, 0.9 for those that differ by `wrap` or `convert`, less for edited containers, and else 0. */
export function resemblance(before: unknown, after: unknown): number {
  if (before === NONE || after === NONE) return 0;
  if (equals(before, after)) return 1;
  const [old, now] = [unwrapped(before), unwrapped(after)];
  const isBare = old === before && now === after;
  if (!isNested(old) && !isNested(now)) return leafText(old) === leafText(now) ? 0.9 : 0;
  if (!isBare && equals(old, now)) return 0.9;
  if (!isNested(old) && Array.isArray(now) && now.includes(old)) return SHARES_HALF;
  const share = 0.8 * Math.max(overlap(old, now), isBare ? 0 : overlap(before, after));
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
