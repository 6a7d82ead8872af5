import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { owns } from "../../data/kinds/objects.js";
import { isNil, NONE } from "../../data/values/none.js";
import { isNumeric } from "../../data/values/numbers.js";
import { CONVERSIONS } from "../../json/scalars.js";
import { JSON_TYPES } from "../json-plan/format.js";
import { countOf, sampleOf } from "./counting.js";
import { isJson, isMajority, keyStep, type Proposal } from "./proposal.js";
import { remapTableOf } from "./remap-tables.js";
import { resemblance, unwrapped } from "./resemblance.js";
import { type ExampleRow, isNested, isPlainObject, type Names, rowsAt, valueAt } from "./rows.js";
import type { Survey } from "./survey.js";

// The steps that change a value under its key. Each drafter gets the values there, and proposes its step if that fits:
//
//   "8080"  became  8080    gives a `convert`
//   "8080"  became  [8080]  gives a `convert` now, and a `wrap` after the next survey

type Drafter = (rows: readonly ExampleRow[], names: Names, differ: Differ) => Proposal | undefined;

/** Above the resemblance of a leaf and a longer list that holds it, which `wrap` alone would not give. */
const SAME_ITEM = 0.5;
/** Enough lists to rank the fields that may be the id. The best is then counted on all. */
const SAMPLE = 200;
/** Values that change in fewer rows than this are edits, unless a few of them show that the type changed. */
const CHANGED_ONE_IN = 5;
const TYPE_SAMPLE = 5;

const notNil = (rows: readonly ExampleRow[]) => rows.filter(({ before }) => !isNil(before));

/** Whether `outer` has one more list around it than `inner` has. */
function isWrapped(inner: unknown, outer: unknown): boolean {
  if (inner === NONE || !Array.isArray(outer)) return false;
  if (outer.length !== 1) return !isNested(inner) && outer.includes(inner);
  return !Array.isArray(inner) || equals(inner, outer[0]) || (Array.isArray(outer[0]) && isWrapped(inner[0], outer[0]));
}

/** The values bear a step out if they can. Where another step changes them too, their shapes must do. */
function byShape(op: "wrap" | "unwrap", rows: readonly ExampleRow[], names: Names, fits: (row: ExampleRow) => boolean) {
  const shaped = rows.filter(fits);
  if (!isMajority(shaped.length, rows.length)) return undefined;
  const exact = countOf(shaped, ({ before, after }) => resemblance(before, after) >= SAME_ITEM);
  return {
    step: keyStep(op, names),
    agreed: isMajority(exact, rows.length) ? exact : shaped.length,
    places: rows.length,
  };
}

const wrapping: Drafter = (rows, names, differ) => {
  const wrap = byShape("wrap", rows, names, ({ before, after }) => isWrapped(before, after));
  if (wrap === undefined) return undefined;
  // No step reaches a leaf in a list, so what changes it must come first.
  const inner = rows.map((row) => ({ ...row, after: unwrapped(row.after) }));
  return converting(inner, names, differ) ?? remapping(inner, names, differ) ?? wrap;
};

const unwrapping: Drafter = (rows, names) =>
  byShape("unwrap", notNil(rows), names, ({ before, after }) => isWrapped(after, before));

/** The keys of an item that could hold its id: those of strings and numbers, two levels deep. */
export function idFieldsOf(item: unknown, depth = 2): Names[] {
  if (!isPlainObject(item)) return typeof item === "string" || isNumeric(item) ? [[]] : [];
  if (depth === 0) return [];
  return Object.keys(item).flatMap((name) => idFieldsOf(item[name], depth - 1).map((rest) => [name, ...rest]));
}

const indexing: Drafter = (all, names) => {
  const rows = notNil(all);
  const lists = rows.flatMap(({ before, after }) =>
    Array.isArray(before) && isPlainObject(after) ? [{ before, after }] : [],
  );
  const filled = lists.filter(({ before }) => before.length > 0);
  const found = ({ before, after }: (typeof lists)[number], field: Names) =>
    countOf(before, (item) => {
      const id = valueAt(item, field);
      return (typeof id === "string" || isNumeric(id)) && owns.call(after, String(id));
    });
  const ranked = idFieldsOf(filled[0]?.before.find(isPlainObject))
    .map((field) => ({ field, score: sampleOf(filled, SAMPLE).reduce((sum, list) => sum + found(list, field), 0) }))
    .sort((a, b) => b.score - a.score || a.field.length - b.field.length);
  const [best, ...alternatives] = ranked.filter(({ score }) => score > 0 && score === ranked[0]?.score);
  if (best === undefined) return undefined;
  const stepBy = ({ field }: typeof best) => keyStep("indexBy", names, { field: field.length > 1 ? field : field[0] });
  const agreed = countOf(lists, (list) => 2 * found(list, best.field) >= list.before.length);
  return {
    step: stepBy(best),
    agreed,
    places: rows.length,
    alternatives: alternatives.map((alternative) => [stepBy(alternative)]),
  };
};

const typeOf = (value: unknown) => JSON_TYPES.find((type) => type === (isNumeric(value) ? "number" : typeof value));

const converting: Drafter = (all, names) => {
  for (const to of JSON_TYPES) {
    if (!all.some(({ after }) => typeOf(after) === to)) continue;
    const rows = notNil(all).filter(({ before }) => typeOf(before) !== to);
    const agreed = countOf(rows, ({ before, after }) => {
      const result = CONVERSIONS[to](before);
      return "value" in result && equals(result.value, after);
    });
    if (!isMajority(agreed, rows.length)) continue;
    const [from, ...others] = new Set(rows.map(({ before }) => typeOf(before)));
    return {
      step: keyStep("convert", names, { to, ...(from && others.length === 0 && { from }) }),
      agreed,
      places: rows.length,
    };
  }
  return undefined;
};

const remapping: Drafter = (rows, names, differ) => {
  const { pairs, agreed = 0 } = remapTableOf(rows, differ) ?? {};
  if (pairs === undefined || !isMajority(agreed, rows.length) || !isJson(pairs)) return undefined;
  // A table is written as an object only if that keeps its keys and their order.
  const areNames = pairs.every(([old]) => typeof old === "string" && String(Number(old)) !== old);
  const table = areNames ? Object.fromEntries(pairs) : pairs;
  return { step: keyStep("remap", names, { table }), agreed, places: rows.length };
};

/** At most one step for each key whose values changed. The next survey shows whether it needs another. */
export function valueSteps({ columns, rows }: Survey, differ: Differ): Proposal[] {
  return columns.flatMap(({ changed, kept, names }) => {
    if (names.length === 0 || changed.length === 0) return [];
    // Nil is skipped by some steps, so a few changes of type may be all that there is to change.
    const isRetyped = (row: ExampleRow) => {
      const [before, after] = [valueAt(row.before, names), valueAt(row.after, names)];
      return !isNil(before) && (typeof before !== typeof after || Array.isArray(before) !== Array.isArray(after));
    };
    if (CHANGED_ONE_IN * changed.length < kept && !sampleOf(changed, TYPE_SAMPLE).every(isRetyped)) return [];
    const values = rowsAt(rows, names);
    for (const drafter of [indexing, wrapping, unwrapping, converting, remapping]) {
      const proposal = drafter(values, names, differ);
      if (proposal && isMajority(proposal.agreed, proposal.places)) return [{ ...proposal, claims: [names] }];
    }
    return [];
  });
}
