import { NONE } from "../../data/values/none.js";
import type { MoveCandidate } from "./move-candidates.js";
import { nameLikeness, unwrapped } from "./resemblance.js";
import { type ExampleRow, isPlainObject, lastName, startsWith, valueAt } from "./rows.js";

// Sorts the rows by what they say of one candidate move. For `mail` to `email`:
//
//   { mail: "a" }  became  { email: "a" }  is in `withSource` and in `withBoth`
//   { mail: "b" }  became  {}              is in `withSource` only
//   {}             became  { email: "c" }  counts in `gainedWithoutSource`
//   {}             became  {}              counts in `withNeither`

/** A row, with its old value at the source and its new value at the target. */
export interface SourceAndTarget {
  readonly row: ExampleRow;
  readonly before: unknown;
  readonly after: unknown;
}

/** What some rows show of one candidate. */
export class MoveEvidence {
  readonly withSource: SourceAndTarget[] = [];
  readonly withBoth: SourceAndTarget[];
  gainedWithoutSource = 0;
  withNeither = 0;
  /** How alike the last keys of the source and the target are. */
  readonly likeness: number;
  readonly areSiblings: boolean;

  constructor(
    readonly candidate: MoveCandidate,
    rows: readonly ExampleRow[],
  ) {
    const { from, to, column } = candidate;
    const [parent, inside] = [column.names.slice(0, -1), to.slice(column.names.length)];
    for (const row of rows) {
      const before = valueAt(row.before, from);
      let after = valueAt(row.after, column.names);
      for (const name of inside) after = valueAt(unwrapped(after), [name]);
      if (before !== NONE) this.withSource.push({ row, before, after });
      else if (isPlainObject(valueAt(row.before, parent)) && valueAt(row.before, to) === NONE) {
        if (after === NONE) this.withNeither++;
        else this.gainedWithoutSource++;
      }
    }
    this.withBoth = this.withSource.filter(({ after }) => after !== NONE);
    this.likeness = nameLikeness(lastName(from), lastName(to));
    this.areSiblings = from.length === to.length && startsWith(to, from.slice(0, -1));
  }
}
