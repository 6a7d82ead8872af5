import type { PlainObject } from "../../data/kinds/objects.js";
import { isNil } from "../../data/values/none.js";
import { countOf, most, sampleOf } from "./counting.js";
import { type ExtraCondition, isShownByValues } from "./proposal.js";
import { isVersion } from "./resemblance.js";
import { ENOUGH_PLACES, type ExampleRow, isNested, isPlainObject, type Names, valueAt } from "./rows.js";

// Tells a dictionary, whose keys are data, from a record, whose keys are fields:
//
//   { u1: { mail: "a" }, u2: { mail: "b" } }  is a dictionary: a step reaches its values as `[*]`, and u3 is an edit
//   { host: "a", port: 80 }                   is a record: a step names a key, and a new key is an `add`
//
// The values must be of one type. Then keys that look like ids, or that few rows share, show a dictionary. Values that
// are merely alike, as in { dev: { url }, prod: { url } }, leave it open, so a step on all of them needs more evidence.

/** An object whose keys are data, so that one step may serve all of its values. */
export interface Dictionary {
  /** Whether a key is an id, which no step may name. One that comes back in example after example is not. */
  isId(name: string): boolean;
  /** What a step on all values needs, given how many such objects there are. */
  extraCondition(objects: number): ExtraCondition;
}

/** Enough rows to see whether keys come back, at a cost that does not grow with the examples. */
const SAMPLE = 64;
/** A dictionary's values are of one type, but for the odd `false` or note among them. */
const ONE_TYPE_SHARE = 0.9;
/** With so many values, one object alone shows mixed types, which saves reading the sample. */
const TELLING_SIZE = 8;
/**
 * Keys count as rare if there are at least five, and most are in a quarter of the rows at most. Fewer may be optional
 * fields.
 */
const MIN_RARE_KEYS = 5;
const RARE_ONE_IN = 4;
/** Sections of a record may look alike by chance, so a step on all of them needs far more than a majority. */
const SECTIONS_SHARE = 0.85;

/** Names of fields are words. `17`, `u42`, `a@b.c` and `text/html` are not, and `line2` is only if it holds a leaf. */
function looksLikeId([name, value]: [string, unknown]): boolean {
  return /\d|.[/@: ]/.test(name) && (isNested(value) || !/^[a-z_]{2,}\d+$/i.test(name));
}

const typeOf = (value: unknown) => (Array.isArray(value) ? "list" : typeof value);

function areOfOneType(values: readonly unknown[]): boolean {
  const types = values.map(typeOf);
  return [...new Set(types)].some((type) => countOf(types, (other) => other === type) >= ONE_TYPE_SHARE * types.length);
}

/** Whether an entry is an object that has its key as a field, as after `indexBy`. */
export function holdsOwnKey([name, value]: [string, unknown]): boolean {
  return isPlainObject(value) && Object.values(value).some((field) => !isNested(field) && `${field}` === name);
}

/**
 * Whether objects have much the same keys: on average a key is in half of them. Of two objects that would always hold,
 * hence the 1.5. Among many, each may have keys of its own, so four is enough.
 */
function areAlike(values: readonly unknown[]): boolean {
  const fields = values.flatMap((value) => (isPlainObject(value) ? Object.keys(value) : []));
  return fields.length > 0 && fields.length / new Set(fields).size >= Math.min(Math.max(1.5, values.length / 2), 4);
}

/** How many rows have each key on either side, and its first value that is not nil: on any side, and on the old one. */
function keysIn(pairs: readonly PlainObject[][]) {
  const rowsWith = new Map<string, number>();
  const [firstValues, oldValues] = [new Map<string, unknown>(), new Map<string, unknown>()];
  for (const [before = {}, after = {}] of pairs) {
    for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
      const isOld = Object.hasOwn(before, name);
      const value = (isOld ? before : after)[name];
      rowsWith.set(name, (rowsWith.get(name) ?? 0) + 1);
      if (isNil(value)) continue;
      if (!firstValues.has(name)) firstValues.set(name, value);
      if (isOld && !oldValues.has(name)) oldValues.set(name, value);
    }
  }
  return { rowsWith, firstValues, oldValues };
}

/** The dictionary under some keys, or `undefined` if the objects there are records. `changed` rows differ there. */
export function dictionaryAt(
  rows: readonly ExampleRow[],
  changed: readonly ExampleRow[],
  names: Names,
): Dictionary | undefined {
  const first = Object.values(Object(valueAt(changed[0]?.before, names))).filter((value) => !isNil(value));
  if (first.length >= TELLING_SIZE && !areOfOneType(first)) return undefined;
  const pairs = [...new Set([...sampleOf(changed, SAMPLE), ...sampleOf(rows, SAMPLE)])]
    .map((row) => [valueAt(row.before, names), valueAt(row.after, names)])
    .filter((sides) => sides.some(isPlainObject))
    .map((sides) => sides.map((side) => (isPlainObject(side) ? side : {})));
  const { rowsWith, firstValues, oldValues } = keysIn(pairs);
  const entries = [...firstValues];
  if (!areOfOneType([...firstValues.values()])) return undefined;

  const counts = [...rowsWith.values()];
  const areRare =
    pairs.length >= ENOUGH_PLACES &&
    counts.length >= MIN_RARE_KEYS &&
    most(counts, (count) => RARE_ONE_IN * count <= pairs.length + 1);
  const alike = areAlike([...oldValues.values()]);
  const ofObjects = most(entries, ([, value]) => isPlainObject(value));
  const hasIds =
    (entries.length > 1 && most(entries, looksLikeId)) ||
    most([...oldValues], holdsOwnKey) ||
    most(entries, ([, value]) => isVersion(value));
  const recurs = (name: string, times: number) => (rowsWith.get(name) ?? 0) >= times;
  if (hasIds || (areRare && (alike || !ofObjects))) {
    // Rare keys may also be the optional fields of a record.
    const times = hasIds ? Math.max(ENOUGH_PLACES, pairs.length / 2) : ENOUGH_PLACES;
    return {
      isId: (name) => !recurs(name, times),
      extraCondition: () => (proposal) => isShownByValues(proposal) || proposal.agreed >= Math.min(2, oldValues.size),
    };
  }
  if (!alike) return undefined;
  // These may be sections of a record. Where a step can name one, a step on all must fit several, and nearly all.
  const areMany = pairs.some((sides) => sides.some((side) => Object.keys(side).length >= ENOUGH_PLACES));
  const hasNames = !areMany || pairs.length > 1;
  return {
    isId: (name) => areMany && !recurs(name, 2),
    extraCondition: (objects) => (proposal) =>
      hasNames
        ? proposal.agreed > objects && proposal.agreed >= SECTIONS_SHARE * proposal.places
        : isShownByValues(proposal) || proposal.agreed > 1,
  };
}
