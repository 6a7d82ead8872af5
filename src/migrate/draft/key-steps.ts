import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { formatLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { isJson, isMajority, keyStep, linkStep, type Proposal } from "./proposal.js";
import { affinity, commonest, isLeafTrait, traitsOf, wordsOf } from "./resemblance.js";
import { ENOUGH, file, isObject, most, type Names, type Row, rowsAt, spread, valueAt } from "./rows.js";
import type { Column, Survey } from "./survey.js";

// `add` and `remove` fit any key that came or went, so they get only what no other step explains.

const SAMPLE = 12;
const MAX_HEIRS = 32;

/** An `add` of the value that most of these are. Failing that, one for each key of theirs that has such a value. */
function defaults(values: readonly unknown[], places: number, names: Names, parent: Names): Proposal[] {
  if (!isMajority(values.length, places)) return [];
  const { value, count: agreed } = commonest(values);
  if (isMajority(agreed, places) && isJson(value))
    return [{ step: keyStep("add", names, { default: value }, parent), agreed, places }];
  const objects = values.filter(isObject);
  return [...new Set(spread(objects, SAMPLE).flatMap(Object.keys))].flatMap((name) => {
    const inner = objects.map((object) => valueAt(object, [name])).filter((part) => part !== NONE);
    return defaults(inner, places, [...names, name], parent);
  });
}

function adding({ names, added }: Column, rows: readonly Row[]): Proposal[] {
  const parent = names.slice(0, -1);
  // One document that catches up with all the others was only edited.
  if (added.length === 1 && rowsAt(rows, names).length >= ENOUGH) return [];
  let places = 0;
  for (const { before } of rows) {
    if (isObject(valueAt(before, parent)) && valueAt(before, names) === NONE && ++places >= 2 * added.length) return [];
  }
  return defaults(
    added.map(({ after }) => valueAt(after, names)),
    places,
    names,
    parent,
  );
}

function wordsIn(value: unknown, withKeys: boolean): string[] {
  const texts = [...traitsOf([value])].filter((trait) => !trait.includes("\0") && (withKeys || isLeafTrait(trait)));
  return texts.flatMap((trait) => wordsOf(trait.replace(/^\d+/, ""))).filter((word) => word.length > 1);
}

/** Whether a new value has most words of an old one, or only words of it. */
function sharesWords(old: unknown, made: unknown): boolean {
  const [words, madeWords, madeLeaves] = [wordsIn(old, false), wordsIn(made, true), wordsIn(made, false)];
  const isPart = madeLeaves.length > 0 && madeLeaves.every((word) => words.includes(word));
  return isPart || most(words, (word) => madeWords.includes(word));
}

function tookPlaceOf(heir: Column, old: Column, { before, after }: Row, differ: Differ): boolean {
  if (heir.parent !== old.parent) return false;
  const parent = old.names.slice(0, -1);
  const matches = differ.children(valueAt(before, parent), valueAt(after, parent)) ?? [];
  const ends = [
    matches.findIndex((match) => match.before?.key === old.name),
    matches.findIndex((match) => match.after?.key === heir.name),
  ];
  return matches.slice(Math.min(...ends), Math.max(...ends)).every(({ reason }) => reason !== "key");
}

/** A key that appeared, and the steps that would add it. `constant` is its value if one step explains it. */
interface Gain {
  readonly column: Column;
  readonly steps: readonly Proposal[];
  readonly constant: unknown;
}

function gainOf(column: Column, rows: readonly Row[]): Gain {
  const steps = adding(column, rows);
  const whole = steps.find(({ step, agreed }) => step.key === column.name && agreed >= 0.8 * column.added.length);
  return { column, steps, constant: whole ? whole.step.default : NONE };
}

/** Whether a new key may have been computed from an old one. If it has one value, only its words can say so. */
function mayBeMadeOf({ column: heir, constant }: Gain, old: Column, differ: Differ): boolean {
  if (heir.added.length > 4 * old.gone.length || (constant !== NONE && heir.added.length >= ENOUGH)) return false;
  return most(spread(old.gone, SAMPLE), (row) => {
    const made = valueAt(row.after, heir.names);
    if (made === NONE || valueAt(row.before, heir.names) !== NONE) return false;
    if (sharesWords(valueAt(row.before, old.names), made)) return true;
    return constant === NONE && (affinity(old.name, heir.name) > 0 || tookPlaceOf(heir, old, row, differ));
  });
}

const listed = (columns: readonly Column[]) =>
  columns
    .slice(0, 3)
    .map(({ names }) => formatLocation(names).replace(/^\$\.?/, ""))
    .join(" or ");

/** The `add` and `remove` steps for some columns. One that could lose what a step of the user's own needs is held back. */
export function keySteps({ rows }: Survey, columns: readonly Column[], differ: Differ): Proposal[] {
  const gains = columns.filter(({ added }) => added.length > 0).map((column) => gainOf(column, rows));
  const widest = gains.toSorted((a, b) => b.column.added.length - a.column.added.length).slice(0, MAX_HEIRS);
  const origins = new Map<Gain, Column[]>();

  function removing(column: Column): Proposal {
    const { names, gone, parent, name } = column;
    const values = rowsAt(rows, names);
    const heirs = widest.filter((gain) => mayBeMadeOf(gain, column, differ));
    for (const heir of heirs) file(origins, heir, column);
    const twin = widest.find(
      ({ column: other, constant }) =>
        constant !== NONE &&
        other.added.length === gone.length &&
        ((other.parent === parent && affinity(other.name, name) > 0) ||
          values.every(({ before }) => equals(before, constant))),
    );
    return {
      step: keyStep("remove", names),
      agreed: gone.length,
      places: values.length,
      rivals: twin ? [[linkStep("move", names, twin.column.names)]] : [],
      ...(heirs.length > 0 && {
        objection: `the new ${listed(heirs.map((heir) => heir.column))} may be computed from it`,
      }),
    };
  }

  const removals = columns.filter(({ gone, kept }) => gone.length > kept).map(removing);
  const additions = gains.flatMap((gain) => {
    const sources = gain.constant === NONE ? undefined : origins.get(gain);
    return gain.steps.map((each) =>
      sources ? { ...each, objection: `it may be computed from the old ${listed(sources)}` } : each,
    );
  });
  return [...removals, ...additions];
}
