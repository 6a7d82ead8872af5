import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { wordsOf } from "../../data/deep/spelling.js";
import { formatLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { addToGroup, most, sampleOf } from "./counting.js";
import { isJson, isMajority, keyStep, moveOrCopyStep, type Proposal } from "./proposal.js";
import { commonest, isLeafTrait, nameLikeness, traitsInside, UNLIKE_NAME } from "./resemblance.js";
import { ENOUGH_PLACES, type ExampleRow, isPlainObject, type Names, rowsAt, valueAt } from "./rows.js";
import type { Column, Survey } from "./survey.js";

// `add` and `remove` fit any key that came or went, so they get only what no other step explains:
//
//   { legacy: 1 }         became  { lang: "en" }                  gives a `remove` and an `add`
//   { name: "Ada King" }  became  { first: "Ada", last: "King" }  has them left out, since a `split` needs `name`

/** Comparing the words of values is slow, and a dozen rows show what most of them do. */
const SAMPLE = 12;
/** Each lost key is compared with the commonest new keys only, or the work would be quadratic. */
const MAX_NEW_KEYS = 32;
/** A new key counts as a constant if so many of its values are the same. The rest may have been edited. */
const CONSTANT_SHARE = 0.8;
/** A new key that is so many times commoner than an old one was not computed from it. */
const FAR_COMMONER = 4;

/** An `add` of the value that most of these are. Failing that, one for each key of theirs that has such a value. */
function defaults(values: readonly unknown[], places: number, names: Names, parent: Names): Proposal[] {
  if (!isMajority(values.length, places)) return [];
  const { value, count: agreed } = commonest(values);
  if (isMajority(agreed, places) && isJson(value))
    return [{ step: keyStep("add", names, { default: value }, parent), agreed, places }];
  const objects = values.filter(isPlainObject);
  return [...new Set(sampleOf(objects, SAMPLE).flatMap(Object.keys))].flatMap((name) => {
    const inner = objects.map((object) => valueAt(object, [name])).filter((part) => part !== NONE);
    return defaults(inner, places, [...names, name], parent);
  });
}

function adding({ names, added }: Column, rows: readonly ExampleRow[]): Proposal[] {
  const parent = names.slice(0, -1);
  // One document that catches up with all the others was only edited.
  if (added.length === 1 && rowsAt(rows, names).length >= ENOUGH_PLACES) return [];
  // Counting stops as soon as the rows that gained the key cannot be a majority.
  let places = 0;
  for (const { before } of rows) {
    if (isPlainObject(valueAt(before, parent)) && valueAt(before, names) === NONE && ++places >= 2 * added.length)
      return [];
  }
  return defaults(
    added.map(({ after }) => valueAt(after, names)),
    places,
    names,
    parent,
  );
}

/** The words of a value: `{ name: "Ada King" }` has "ada" and "king", and with its keys "name". One letter is no word. */
function wordsIn(value: unknown, withKeys: boolean): string[] {
  const texts = [...traitsInside([value])].filter((trait) => !trait.includes("\0") && (withKeys || isLeafTrait(trait)));
  return texts.flatMap((trait) => wordsOf(trait.replace(/^\d+/, ""))).filter((word) => word.length > 1);
}

/** Whether a new value has most words of an old one, or only words of it. */
function sharesWords(old: unknown, made: unknown): boolean {
  const [words, madeWords, madeLeaves] = [wordsIn(old, false), wordsIn(made, true), wordsIn(made, false)];
  const isPart = madeLeaves.length > 0 && madeLeaves.every((word) => words.includes(word));
  return isPart || most(words, (word) => madeWords.includes(word));
}

/** Whether a new key stands where an old one stood, with no key between them that stayed. */
function tookPlaceOf(derived: Column, old: Column, { before, after }: ExampleRow, differ: Differ): boolean {
  if (derived.parent !== old.parent) return false;
  const parent = old.names.slice(0, -1);
  const matches = differ.children(valueAt(before, parent), valueAt(after, parent)) ?? [];
  const ends = [
    matches.findIndex((match) => match.before?.key === old.name),
    matches.findIndex((match) => match.after?.key === derived.name),
  ];
  return matches.slice(Math.min(...ends), Math.max(...ends)).every(({ reason }) => reason !== "key");
}

/** A key that appeared, and the steps that would add it. `constant` is its value if one step explains it. */
interface NewKey {
  readonly column: Column;
  readonly steps: readonly Proposal[];
  readonly constant: unknown;
}

function newKeyOf(column: Column, rows: readonly ExampleRow[]): NewKey {
  const steps = adding(column, rows);
  const whole = steps.find(
    ({ step, agreed }) => step.key === column.name && agreed >= CONSTANT_SHARE * column.added.length,
  );
  return { column, steps, constant: whole ? whole.step.default : NONE };
}

/** Whether a new key may have been computed from an old one. If it has one value, only its words can say so. */
function mayBeMadeOf({ column: derived, constant }: NewKey, old: Column, differ: Differ): boolean {
  if (
    derived.added.length > FAR_COMMONER * old.gone.length ||
    (constant !== NONE && derived.added.length >= ENOUGH_PLACES)
  )
    return false;
  return most(sampleOf(old.gone, SAMPLE), (row) => {
    const made = valueAt(row.after, derived.names);
    if (made === NONE || valueAt(row.before, derived.names) !== NONE) return false;
    if (sharesWords(valueAt(row.before, old.names), made)) return true;
    return (
      constant === NONE &&
      (nameLikeness(old.name, derived.name) !== UNLIKE_NAME || tookPlaceOf(derived, old, row, differ))
    );
  });
}

/** A few places, for a sentence. */
const listed = (columns: readonly Column[]) =>
  columns
    .slice(0, 3)
    .map(({ names }) => formatLocation(names).replace(/^\$\.?/, ""))
    .join(" or ");

/**
 * The `add` and `remove` steps for some columns. One that could lose what a step of the user's own needs is left out.
 */
export function keySteps({ rows }: Survey, columns: readonly Column[], differ: Differ): Proposal[] {
  const newKeys = columns.filter(({ added }) => added.length > 0).map((column) => newKeyOf(column, rows));
  const commonestNew = newKeys.toSorted((a, b) => b.column.added.length - a.column.added.length).slice(0, MAX_NEW_KEYS);
  const sourcesOf = new Map<NewKey, Column[]>();

  function removing(column: Column): Proposal {
    const { names, gone, parent, name } = column;
    const values = rowsAt(rows, names);
    const derivedKeys = commonestNew.filter((newKey) => mayBeMadeOf(newKey, column, differ));
    for (const derived of derivedKeys) addToGroup(sourcesOf, derived, column);
    // A constant that came in just as many rows may also be this key, renamed.
    const renamedTo = commonestNew.find(
      ({ column: other, constant }) =>
        constant !== NONE &&
        other.added.length === gone.length &&
        ((other.parent === parent && nameLikeness(other.name, name) !== UNLIKE_NAME) ||
          values.every(({ before }) => equals(before, constant))),
    );
    return {
      step: keyStep("remove", names),
      agreed: gone.length,
      places: values.length,
      alternatives: renamedTo ? [[moveOrCopyStep("move", names, renamedTo.column.names)]] : [],
      ...(derivedKeys.length > 0 && {
        objection: `the new ${listed(derivedKeys.map((derived) => derived.column))} may be computed from it`,
      }),
    };
  }

  const removals = columns.filter(({ gone, kept }) => gone.length > kept).map(removing);
  const additions = newKeys.flatMap((newKey) => {
    const sources = newKey.constant === NONE ? undefined : sourcesOf.get(newKey);
    return newKey.steps.map((each) =>
      sources ? { ...each, objection: `it may be computed from the old ${listed(sources)}` } : each,
    );
  });
  return [...removals, ...additions];
}
