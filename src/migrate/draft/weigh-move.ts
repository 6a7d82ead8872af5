import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { isVacant, NONE } from "../../data/values/none.js";
import { countOf, most, sampleOf } from "./counting.js";
import { holdsOwnKey } from "./dictionaries.js";
import { isNesting, type MoveCandidate } from "./move-candidates.js";
import { MoveEvidence, type SourceAndTarget } from "./move-evidence.js";
import { isMajority } from "./proposal.js";
import { remapTableOf } from "./remap-tables.js";
import { commonest, isCommonplace, isVersion, resemblance, SAME_NAME, UNLIKE_NAME, unwrapped } from "./resemblance.js";
import {
  ENOUGH_PLACES,
  type ExampleRow,
  isNested,
  isPlainObject,
  lastName,
  placeId,
  startsWith,
  valueAt,
} from "./rows.js";

// Decides whether the values at an old place went to a new one. Say that every row lost `mail` and gained `email`:
//
//   "a" became "a", "b" became "b", "c" became "x"  is a move: 2 of 3 values agree
//   "a" became "x", "b" became "y", "c" became "z"  is none: no value agrees
//   "a" became "-", "b" became "-", "-" became "-"  is none: adding "-" explains more rows
//
// `weighMove` asks three things: whether the shapes allow it, whether the values agree, and whether something simpler
// explains them as well.

/** A candidate that the rows bear out. */
export interface WeighedMove extends MoveCandidate {
  /** What the new documents have at the old place: nothing, something else, or still the value. */
  readonly source: "gone" | "replaced" | "kept";
  /** Whether the old documents have another value at the new place. */
  readonly occupied: boolean;
  readonly agreed: number;
  readonly places: number;
  /** How well the values fit, less the places where they do not. */
  readonly score: number;
  readonly likeness: number;
  readonly areSiblings: boolean;
  /** The one value that the new place always has, if adding that would fit as well. Otherwise `NONE`. */
  readonly constant: unknown;
}

/**
 * A move explains a key that went, so any resemblance will do. It is also what a row scores that agrees only by name.
 */
const LOOSE_RESEMBLANCE = 0.3;
/** A copy explains nothing that went missing, so a loose resemblance is too likely to be chance. */
export const CLOSE_RESEMBLANCE = 0.65;
/** For the same reason, a copy needs more of its places than a majority. */
const COPY_SHARE = 0.75;
/** With this share of equal values, the rest are edits, and no table is looked for. */
const NEARLY_ALL = 0.9;
/** A table is weaker evidence than equal values, so it must fit more rows than a majority. */
const TABLE_SHARE = 0.8;
/** Shapes hardly differ from row to row, so a few rows show them. */
const SHAPE_SAMPLE = 9;

/** Whether a value is unlikely to turn up in two places by chance, as "de" or "1.0.0" might. */
const isDistinctive = (value: unknown) =>
  !isCommonplace(value) && (isNested(value) || (typeof value === "string" && value.length > 2 && !isVersion(value)));

/** Whether the shapes of a few rows show that this is no move, or not yet. */
function isRuledOutByShape({ candidate, withBoth, likeness }: MoveEvidence): boolean {
  const { from, to } = candidate;
  const some = sampleOf(withBoth, SHAPE_SAMPLE);
  // [{ id: "x" }] to { x: { id: "x" } } is for `indexBy`.
  const wasIndexed = ({ before, after }: SourceAndTarget) =>
    Array.isArray(before) && holdsOwnKey([lastName(to), after]);
  // An object that kept a key did not move into a key of its own.
  const keptKey = ({ row, before }: SourceAndTarget) => {
    const [old, now] = [unwrapped(before), unwrapped(valueAt(row.after, from))];
    return (
      isPlainObject(old) && Object.keys(old).some((name) => name !== to[from.length] && valueAt(now, [name]) !== NONE)
    );
  };
  // A leaf or a list that is in the way must be explained first.
  const isBlocked = ({ row }: SourceAndTarget) =>
    to
      .map((_, depth) => valueAt(row.before, to.slice(0, depth)))
      .some((parent) => !isVacant(parent) && !isPlainObject(parent));
  // A leaf may have been remapped, but a container must resemble what it became, unless it kept its name.
  const isUnrelated = ({ before, after }: SourceAndTarget) =>
    isNested(unwrapped(before)) && !resemblance(before, after);
  return (
    most(some, wasIndexed) ||
    most(some, startsWith(to, from) ? keptKey : isBlocked) ||
    (likeness !== SAME_NAME && some.every(isUnrelated))
  );
}

/** How many rows agree although their values differ: by a table of codes, or because the name is the same. */
function indirectAgreement(evidence: MoveEvidence, differ: Differ): number {
  const { candidate, withSource, withBoth, likeness, areSiblings } = evidence;
  const { from, to, column } = candidate;
  const joinedNewSection =
    to.length > column.names.length && placeId(column.names.slice(0, -1)) === placeId(from.slice(0, -1));
  const isNamesake = likeness === SAME_NAME && (areSiblings || (withSource.length < ENOUGH_PLACES && joinedNewSection));
  const byName = isNamesake ? countOf(withBoth, ({ before, after }) => typeof before === typeof after) : 0;
  const table = remapTableOf(
    withSource.map(({ before, after }) => ({ before: unwrapped(before), after: unwrapped(after) })),
    differ,
  );
  // One value that became one other is as well a `remove` and an `add`, unless the names say otherwise.
  const isTelling =
    table && (table.pairs.length > 1 || likeness !== UNLIKE_NAME) && table.agreed >= TABLE_SHARE * withSource.length;
  return Math.max(byName, isTelling ? table.agreed : 0);
}

/** Whether a move or a copy is likelier than an `add` of the one value that the target always has. */
function beatsAdd(evidence: MoveEvidence, value: unknown, isMove: boolean): boolean {
  const { candidate, withSource, withBoth, gainedWithoutSource, withNeither, likeness, areSiblings } = evidence;
  // An `add` would also have filled the rows that lack the source.
  const followsSource = gainedWithoutSource < withNeither && (isMove || withSource.length >= ENOUGH_PLACES);
  if (followsSource || (isMove && likeness !== UNLIKE_NAME)) return true;
  if (gainedWithoutSource > withNeither) return false;
  const isSame = most(withBoth, ({ before, after }) => equals(before, after));
  if (!isMove) return isSame && isDistinctive(value);
  // A value such as `true` shows a move only where the key looks renamed in its place.
  const isWeak = isCommonplace(unwrapped(value)) || most(withSource, ({ before }) => isCommonplace(before));
  const parent = candidate.from.slice(0, -1);
  const isAmongKeptKeys = ({ row }: SourceAndTarget) => {
    const others = Object.keys(Object(valueAt(row.before, parent))).filter((name) => name !== lastName(candidate.from));
    return others.length === 0 || others.some((name) => valueAt(row.after, [...parent, name]) !== NONE);
  };
  return !isWeak || isNesting(candidate) || (areSiblings && isSame && withSource.some(isAmongKeptKeys));
}

/** The move or the copy, if the values at an old place went to a new one in most rows that have it. */
export function weighMove(
  candidate: MoveCandidate,
  rows: readonly ExampleRow[],
  differ: Differ,
): WeighedMove | undefined {
  const { from, to } = candidate;
  const evidence = new MoveEvidence(candidate, rows);
  const { withSource, withBoth, likeness, areSiblings, gainedWithoutSource, withNeither } = evidence;
  const places = withSource.length;
  const nests = isNesting(candidate);
  // Moving an item would shift the others, so it is copied, and its list is removed afterwards.
  const isItem = from.some((name) => typeof name === "number");
  if (!isMajority(withBoth.length, places) || (isItem && nests) || isRuledOutByShape(evidence)) return undefined;

  // Whether the values agree.
  const isGone = most(withSource, ({ row }) => valueAt(row.after, from) === NONE);
  const isMove = isGone || nests;
  const occupied = !startsWith(to, from) && most(withBoth, ({ row }) => valueAt(row.before, to) !== NONE);
  const fits = withBoth.map(({ before, after }) => resemblance(before, after));
  const direct = countOf(fits, (fit) => fit >= (isMove ? LOOSE_RESEMBLANCE : CLOSE_RESEMBLANCE));
  const mayBeRemapped = isGone && !occupied && direct < NEARLY_ALL * places;
  const agreed = mayBeRemapped ? Math.max(direct, indirectAgreement(evidence, differ)) : direct;
  const valuesAgree = isMove ? isMajority(agreed, places) : agreed >= COPY_SHARE * places;
  // If most values at the target came from elsewhere, only a like name or a close fit will do.
  const isMainSource =
    gainedWithoutSource <= agreed ||
    (isMove && (likeness !== UNLIKE_NAME || most(fits, (fit) => fit >= CLOSE_RESEMBLANCE)));
  if (!valuesAgree || !isMainSource) return undefined;

  // Whether an `add` of the usual value, or an edit of the target, explains them as well.
  const usual = commonest(withBoth.map(({ after }) => after));
  const valuesVary = usual.count < agreed;
  const isAdd = usual.count > agreed || (!valuesVary && !beatsAdd(evidence, usual.value, isMove));
  const isKept = !isMove && most(withSource, ({ row, before }) => resemblance(before, valueAt(row.after, from)));
  // A target that had a value before may only have been edited.
  const showsOverwrite = isGone
    ? valuesVary || isDistinctive(usual.value)
    : !isKept && valuesVary && agreed >= ENOUGH_PLACES;
  const wasThere = ({ row, after }: SourceAndTarget) =>
    resemblance(valueAt(row.before, to), after) >= CLOSE_RESEMBLANCE;
  const isEdit = occupied && !nests && (!showsOverwrite || most(withBoth, wasThere));
  if (isAdd || isEdit) return undefined;

  const totalFit = fits.reduce((sum, each) => sum + each, 0);
  const score = Math.max(totalFit, LOOSE_RESEMBLANCE * agreed) - (places - withBoth.length);
  const tiesWithAdd =
    !valuesVary &&
    gainedWithoutSource === withNeither &&
    likeness !== SAME_NAME &&
    (places > 1 || isKept || isCommonplace(usual.value));
  return {
    ...candidate,
    source: isKept || isItem ? "kept" : isGone ? "gone" : "replaced",
    occupied,
    agreed,
    places,
    // Rounded, so that sums which differ only in their last bits tie.
    score: Math.round(100 * score) / 100,
    likeness,
    areSiblings,
    constant: tiesWithAdd ? usual.value : NONE,
  };
}
