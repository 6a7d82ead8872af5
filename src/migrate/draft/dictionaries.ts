import { ownValue, type PlainObject } from "../../data/kinds/objects.js";
import { isNil } from "../../data/values/none.js";
import { type Demand, isShownByValues } from "./proposal.js";
import { isVersion } from "./resemblance.js";
import { countOf, ENOUGH, isNested, isObject, most, type Names, type Row, spread, valueAt } from "./rows.js";

/** An object whose keys are data, so that one step may serve all of its values. */
export interface Dictionary {
  /** Whether a key is an id, which no step may name. One that comes back in example after example is not. */
  isId(name: string): boolean;
  /** What a step on all values needs, given how many such objects there are. */
  demand(objects: number): Demand;
}

const SAMPLE = 64;

/** Names of fields are words. `17`, `u42`, `a@b.c` and `text/html` are not, and `line2` is only if it holds a leaf. */
function looksLikeId([name, value]: [string, unknown]): boolean {
  return /\d|.[/@: ]/.test(name) && (isNested(value) || !/^[a-z_]{2,}\d+$/i.test(name));
}

const typeOf = (value: unknown) => (Array.isArray(value) ? "list" : typeof value);

function areOfOneType(values: readonly unknown[]): boolean {
  const types = values.map(typeOf);
  return [...new Set(types)].some((type) => countOf(types, (other) => other === type) >= 0.9 * types.length);
}

/** Whether an entry is an object that has its key as a field, as after `indexBy`. */
export function holdsOwnKey([name, value]: [string, unknown]): boolean {
  return isObject(value) && Object.values(value).some((field) => !isNested(field) && `${field}` === name);
}

/** Whether objects have much the same keys. */
function areAlike(values: readonly unknown[]): boolean {
  const fields = values.flatMap((value) => (isObject(value) ? Object.keys(value) : []));
  return fields.length > 0 && fields.length / new Set(fields).size >= Math.min(Math.max(1.5, values.length / 2), 4);
}

/** The dictionary under some keys, or `undefined` if the objects there are records. Some rows `differ` there. */
export function dictionaryAt(rows: readonly Row[], differ: readonly Row[], names: Names): Dictionary | undefined {
  const first = Object.values(Object(valueAt(differ[0]?.before, names))).filter((value) => !isNil(value));
  if (first.length >= 8 && !areOfOneType(first)) return undefined;
  const pairs = [...new Set([...spread(differ, SAMPLE), ...spread(rows, SAMPLE)])]
    .map((row) => [valueAt(row.before, names), valueAt(row.after, names)])
    .filter((sides) => sides.some(isObject))
    .map((sides) => sides.map((side) => (isObject(side) ? side : {})));
  const rowsWith = new Map<string, number>();
  const firstValues = new Map<string, unknown>();
  const oldValues = new Map<string, unknown>();
  function read(name: string, object: PlainObject, isOld: boolean): void {
    rowsWith.set(name, (rowsWith.get(name) ?? 0) + 1);
    if (isNil(object[name])) return;
    if (!firstValues.has(name)) firstValues.set(name, object[name]);
    if (isOld && !oldValues.has(name)) oldValues.set(name, ownValue(object, name));
  }
  for (const [before = {}, after = {}] of pairs) {
    for (const name of Object.keys(before)) read(name, before, true);
    for (const name of Object.keys(after)) if (!Object.hasOwn(before, name)) read(name, after, false);
  }
  const entries = [...firstValues];
  if (!areOfOneType([...firstValues.values()])) return undefined;

  const counts = [...rowsWith.values()];
  const areRare =
    pairs.length >= ENOUGH && counts.length >= 5 && most(counts, (count) => 4 * count <= pairs.length + 1);
  const alike = areAlike([...oldValues.values()]);
  const ofObjects = most(entries, ([, value]) => isObject(value));
  const hasIds =
    (entries.length > 1 && most(entries, looksLikeId)) ||
    most([...oldValues], holdsOwnKey) ||
    most(entries, ([, value]) => isVersion(value));
  const recurs = (name: string, times: number) => (rowsWith.get(name) ?? 0) >= times;
  if (hasIds || (areRare && (alike || !ofObjects))) {
    // Rare keys may also be the optional fields of a record.
    const times = hasIds ? Math.max(ENOUGH, pairs.length / 2) : ENOUGH;
    return {
      isId: (name) => !recurs(name, times),
      demand: () => (proposal) => isShownByValues(proposal) || proposal.agreed >= Math.min(2, oldValues.size),
    };
  }
  if (!alike) return undefined;
  // These may as well be sections of a record. Where a step can name one, a step on all must fit several, and nearly all.
  const areMany = pairs.some((sides) => sides.some((side) => Object.keys(side).length >= ENOUGH));
  const hasNames = !areMany || pairs.length > 1;
  return {
    isId: (name) => areMany && !recurs(name, 2),
    demand: (objects) => (proposal) =>
      hasNames
        ? proposal.agreed > objects && proposal.agreed >= 0.85 * proposal.places
        : isShownByValues(proposal) || proposal.agreed > 1,
  };
}
