import { bareSpelling } from "../../data/deep/differ.js";
import { NONE } from "../../data/values/none.js";
import { traitsOf, unwrapped } from "./resemblance.js";
import { file, idOf, isNested, isObject, lastName, type Names, type Row, spread, valueAt } from "./rows.js";
import type { Column, Survey } from "./survey.js";

// Trying every old key against every new one would be quadratic. So a few rows vote on which pairs are worth judging.

/** An old place whose value may have gone to a new one. `column` is the outermost key of `to` that differs. */
export interface Nominee {
  readonly from: Names;
  readonly to: Names;
  readonly column: Column;
}

interface Spot {
  readonly id: string;
  readonly names: Names;
  readonly value: unknown;
}

const VOTERS_PER_COLUMN = 8;
/** How many rows are read whole, to find where a copy came from. */
const WHOLE_ROWS = 40;
const MAX_PARTS = 2000;
const MAX_DEPTH = 8;
/** A trait with more holders than this says nothing. */
const MAX_HOLDERS = 64;
const NOMINEES_PER_TARGET = 16;

type Entries = (value: unknown) => Iterable<[Names[number], unknown]>;

const members: Entries = (value) => (isObject(value) ? Object.entries(value) : []);

/** A short list that went away may have been a tuple. */
const membersOrItems: Entries = (value) =>
  Array.isArray(value) && value.length <= 4 ? value.entries() : members(value);

/** A new list of one object may have been wrapped after its keys moved in. */
const membersOfWrapped: Entries = (value) => members(unwrapped(value));

/** The value under some keys, and the nearest values inside it. */
function spotsAt(data: unknown, names: Names, entriesOf = members): Spot[] {
  const spots = [{ id: idOf(names), names, value: valueAt(data, names) }];
  for (const { id, names: parent, value } of spots) {
    if (parent.length - names.length >= MAX_DEPTH || spots.length > MAX_PARTS) continue;
    for (const [name, part] of entriesOf(value))
      spots.push({ id: id + idOf([name]), names: [...parent, name], value: part });
  }
  return spots.filter((spot) => spot.names.length > 0 && spot.value !== NONE);
}

/** What a spot can be found by: its contents and its name. */
function cluesOf({ names, value }: Spot): string[] {
  const inner = unwrapped(value);
  const contents = [...traitsOf(inner), ...(inner !== value ? traitsOf(value) : [])];
  return [...contents, `\0name ${bareSpelling(lastName(names))}`];
}

function indexOf(spots: readonly Spot[]): Map<string, Spot[]> {
  const index = new Map<string, Spot[]>();
  for (const spot of spots) for (const clue of cluesOf(spot)) file(index, clue, spot);
  return index;
}

/** The rows in which a column got another value, if that is the rule there and not an edit. */
function replacedIn({ changed, refilled, kept, parent }: Column): Row[] {
  return parent && 2 * (changed.length + refilled.length) > kept ? [...changed, ...refilled] : [];
}

/** Some of the rows, with as many different values as can be had: a flag that is nearly always false says little. */
function votersFor({ names }: Column, rows: readonly Row[]): Row[] {
  const byValue = new Map(spread(rows, 200).map((row) => [unwrapped(valueAt(row.after, names)), row]));
  return [...new Set([...spread([...byValue.values()], VOTERS_PER_COLUMN), ...spread(rows, VOTERS_PER_COLUMN / 2)])];
}

/** The pairs of places that are worth judging, and the rows that voted. */
export function nominate({ columns }: Survey): { nominees: Nominee[]; voters: Row[] } {
  const targets = columns
    .map((column) => ({ column, rows: [...column.added, ...replacedIn(column)] }))
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => b.rows.length - a.rows.length);
  const targetsOf = new Map<Row, Column[]>();
  for (const { column, rows } of targets) for (const row of votersFor(column, rows)) file(targetsOf, row, column);
  const sourcesOf = new Map<Row, Column[]>();
  for (const column of targets.length > 0 ? columns : []) {
    for (const row of [...column.gone, ...replacedIn(column)]) if (targetsOf.has(row)) file(sourcesOf, row, column);
  }

  const ballots = new Map<string, { to: Names; column: Column; votes: Map<string, { from: Names; weight: number }> }>();
  let wholeRows = 0;
  for (const [row, inRow] of targetsOf) {
    const lost = (sourcesOf.get(row) ?? []).flatMap(({ names, gone }) =>
      spotsAt(row.before, names, gone.length > 0 ? membersOrItems : members),
    );
    const mayCopy = inRow.some(({ added }) => added.length > 0) && wholeRows++ < WHOLE_ROWS;
    const indexes = [indexOf(lost), indexOf(mayCopy ? spotsAt(row.before, []) : [])];
    // A code that was remapped shares nothing with what it became.
    const leaves = lost.filter(({ value }) => !isNested(unwrapped(value))).slice(0, NOMINEES_PER_TARGET);
    for (const column of inRow) {
      for (const target of spotsAt(row.after, column.names, membersOfWrapped)) {
        const ballot = ballots.get(target.id) ?? { to: target.names, column, votes: new Map() };
        ballots.set(target.id, ballot);
        const vote = (holders: readonly Spot[], weight: number) => {
          for (const { id, names: from } of holders.length > MAX_HOLDERS ? [] : holders) {
            if (id !== target.id)
              ballot.votes.set(id, { from, weight: weight / holders.length + (ballot.votes.get(id)?.weight ?? 0) });
          }
        };
        for (const clue of cluesOf(target)) for (const index of indexes) vote(index.get(clue) ?? [], 1);
        if (!isNested(unwrapped(target.value))) vote(leaves, 0.5);
      }
    }
  }
  const nominees = [...ballots.values()].flatMap(({ to, column, votes }) =>
    [...votes.values()]
      .sort((a, b) => b.weight - a.weight)
      .slice(0, NOMINEES_PER_TARGET)
      .map(({ from }) => ({ from, to, column })),
  );
  return { nominees, voters: [...targetsOf.keys()] };
}
