import { bareSpelling } from "../../data/deep/spelling.js";
import { NONE } from "../../data/values/none.js";
import { addToGroup, sampleOf } from "./counting.js";
import { traitsInside, unwrapped } from "./resemblance.js";
import {
  type ExampleRow,
  isNested,
  isPlainObject,
  lastName,
  type Names,
  placeId,
  startsWith,
  valueAt,
} from "./rows.js";
import type { Column, Survey } from "./survey.js";

// Finds the pairs of places that may be a move, since weighing every old key against every new one would be quadratic.
// In a few rows, each new value votes for the old values that have its contents or its name:
//
//   { mail: "a@b.c", age: 7 }  became  { email: "a@b.c" }  ranks `mail` first for `email`, and then `age`

/** An old place whose value may have gone to a new one. `column` is the outermost key of `to` that differs. */
export interface MoveCandidate {
  readonly from: Names;
  readonly to: Names;
  readonly column: Column;
}

/** Whether one end of a move lies inside the other. */
export const isNesting = ({ from, to }: MoveCandidate): boolean => startsWith(to, from) || startsWith(from, to);

/** A place in one document, and its value. */
interface PlacedValue {
  readonly id: string;
  readonly names: Names;
  readonly value: unknown;
}

/** A true source is in most rows, so it is all but sure to be in one of a few. They are picked from a larger sample. */
const VOTERS_PER_COLUMN = 8;
const VOTER_SAMPLE = 200;
/** A copy can come from anywhere, so finding it means reading a whole document, which only so many rows are worth. */
const WHOLE_ROWS = 40;
/** These two bound the cost of one huge value. The nearest parts are read first. */
const MAX_PARTS = 2000;
const MAX_DEPTH = 8;
/** A clue with more holders than this, such as `false`, says nothing. */
const MAX_HOLDERS = 64;
/** Each candidate costs a pass over the rows. This leaves room for the many keys that may share one value. */
const CANDIDATES_PER_TARGET = 16;
/** A point, a size or a rectangle has at most four items. */
const MAX_TUPLE = 4;

type Entries = (value: unknown) => Iterable<[Names[number], unknown]>;

const members: Entries = (value) => (isPlainObject(value) ? Object.entries(value) : []);

/** A short list that went away may have been a tuple. */
const membersOrItems: Entries = (value) =>
  Array.isArray(value) && value.length <= MAX_TUPLE ? value.entries() : members(value);

/** A new list of one object may have been wrapped after its keys moved in. */
const membersOfWrapped: Entries = (value) => members(unwrapped(value));

/** The value under some keys, and the nearest values inside it. */
function valuesInside(data: unknown, names: Names, entriesOf = members): PlacedValue[] {
  const found = [{ id: placeId(names), names, value: valueAt(data, names) }];
  for (const { id, names: parent, value } of found) {
    if (parent.length - names.length >= MAX_DEPTH || found.length > MAX_PARTS) continue;
    for (const [name, part] of entriesOf(value))
      found.push({ id: id + placeId([name]), names: [...parent, name], value: part });
  }
  return found.filter((placed) => placed.names.length > 0 && placed.value !== NONE);
}

/** What a value can be found by: its contents and its name. */
function cluesOf({ names, value }: PlacedValue): string[] {
  const inner = unwrapped(value);
  const contents = [...traitsInside(inner), ...(inner !== value ? traitsInside(value) : [])];
  return [...contents, `\0name ${bareSpelling(lastName(names))}`];
}

function indexOf(found: readonly PlacedValue[]): Map<string, PlacedValue[]> {
  const index = new Map<string, PlacedValue[]>();
  for (const placed of found) for (const clue of cluesOf(placed)) addToGroup(index, clue, placed);
  return index;
}

/** The rows in which a column got another value, if that is the rule there and not an edit. */
function replacedIn({ changed, sharesNoKey, kept, parent }: Column): ExampleRow[] {
  return parent && 2 * (changed.length + sharesNoKey.length) > kept ? [...changed, ...sharesNoKey] : [];
}

/** Some of the rows, with as many different values as can be had: a flag that is nearly always false says little. */
function votersFor({ names }: Column, rows: readonly ExampleRow[]): ExampleRow[] {
  const byValue = new Map(sampleOf(rows, VOTER_SAMPLE).map((row) => [unwrapped(valueAt(row.after, names)), row]));
  return [
    ...new Set([...sampleOf([...byValue.values()], VOTERS_PER_COLUMN), ...sampleOf(rows, VOTERS_PER_COLUMN / 2)]),
  ];
}

/** A few rows for each column that gained a value, with the columns that each of those rows gained and lost. */
function votersIn(columns: readonly Column[]): Map<ExampleRow, { targets: Column[]; sources: Column[] }> {
  const gaining = columns
    .map((column) => ({ column, rows: [...column.added, ...replacedIn(column)] }))
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => b.rows.length - a.rows.length);
  const voters: ReturnType<typeof votersIn> = new Map();
  for (const { column, rows } of gaining)
    for (const row of votersFor(column, rows))
      if (!voters.get(row)?.targets.push(column)) voters.set(row, { targets: [column], sources: [] });
  for (const column of voters.size > 0 ? columns : [])
    for (const row of [...column.gone, ...replacedIn(column)]) voters.get(row)?.sources.push(column);
  return voters;
}

/** The votes of one new place, by the id of the old place that each is for. */
interface Tally extends Pick<MoveCandidate, "to" | "column"> {
  readonly votes: Map<string, { from: Names; weight: number }>;
}

/** The pairs of places that are worth weighing, and the rows that voted. */
export function findCandidates({ columns }: Survey): { candidates: MoveCandidate[]; voters: ExampleRow[] } {
  const voters = votersIn(columns);
  const votesByTarget = new Map<string, Tally>();
  let wholeRows = 0;
  for (const [row, { targets, sources }] of voters) {
    const lost = sources.flatMap(({ names, gone }) =>
      valuesInside(row.before, names, gone.length > 0 ? membersOrItems : members),
    );
    const mayCopy = targets.some(({ added }) => added.length > 0) && wholeRows++ < WHOLE_ROWS;
    const indexes = [indexOf(lost), indexOf(mayCopy ? valuesInside(row.before, []) : [])];
    // A code that was remapped shares nothing with what it became, so each lost leaf gets part of half a vote.
    const leaves = lost.filter(({ value }) => !isNested(unwrapped(value))).slice(0, CANDIDATES_PER_TARGET);
    for (const column of targets) {
      for (const target of valuesInside(row.after, column.names, membersOfWrapped)) {
        const tally = votesByTarget.get(target.id) ?? { to: target.names, column, votes: new Map() };
        votesByTarget.set(target.id, tally);
        const vote = (holders: readonly PlacedValue[], weight: number) => {
          for (const { id, names: from } of holders.length > MAX_HOLDERS ? [] : holders) {
            if (id !== target.id)
              tally.votes.set(id, { from, weight: weight / holders.length + (tally.votes.get(id)?.weight ?? 0) });
          }
        };
        for (const clue of cluesOf(target)) for (const index of indexes) vote(index.get(clue) ?? [], 1);
        if (!isNested(unwrapped(target.value))) vote(leaves, 0.5);
      }
    }
  }
  const candidates = [...votesByTarget.values()].flatMap(({ to, column, votes }) =>
    [...votes.values()]
      .sort((a, b) => b.weight - a.weight)
      .slice(0, CANDIDATES_PER_TARGET)
      .map(({ from }) => ({ from, to, column })),
  );
  return { candidates, voters: [...voters.keys()] };
}
