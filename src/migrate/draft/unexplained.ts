import type { Differ } from "../../data/deep/differ.js";
import { formatLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { type ExampleRow, isNested, partsOf, rowsAt, valueAt } from "./rows.js";
import { type Column, Survey } from "./survey.js";

// Lists what a plan leaves, by place. If it gives { users: [{ n: 1 }] } where the example has { users: [{ n: 2 }] }:
//
//   { place: "$.users[*].n", change: "changed", count: 1, example: { pair: 0, location: ["users", 0, "n"], … } }

/** One kind of difference at one place, between what the plan gives and the new documents. */
export interface Unexplained {
  /** A query, with `[*]` for the items of a list and the ids of a dictionary. */
  readonly place: string;
  readonly change: "added" | "removed" | "changed" | "reordered";
  readonly count: number;
  /** The first of them. `pair` is an index in the examples, and `before` is what the plan gives. */
  readonly example: {
    readonly pair: number;
    readonly location: readonly (string | number)[];
    readonly before?: unknown;
    readonly after?: unknown;
  };
}

function exampleOf(row: ExampleRow): Unexplained["example"] {
  const keys: (string | number)[] = [];
  for (let at: ExampleRow | undefined = row; at; at = at.parent) keys.unshift(...at.keys);
  const { before, after } = row;
  return {
    pair: Number(keys[0]),
    location: keys.slice(1),
    ...(before !== NONE && { before }),
    ...(after !== NONE && { after }),
  };
}

/** What differs in a survey, with the commonest first. */
export function unexplainedIn(survey: Survey, differ: Differ): Unexplained[] {
  const groups = new Map<string, Unexplained>();

  function report(place: string, change: Unexplained["change"], first: ExampleRow | undefined, count: number): void {
    if (first === undefined) return;
    const group = groups.get(change + place) ?? { place, change, count: 0, example: exampleOf(first) };
    groups.set(change + place, { ...group, count: group.count + count });
  }

  function visitParts(parts: readonly ExampleRow[], place: string): void {
    const [removed, added] = [
      parts.filter(({ after }) => after === NONE),
      parts.filter(({ before }) => before === NONE),
    ];
    report(place, "removed", removed[0], removed.length);
    report(place, "added", added[0], added.length);
    const paired = parts.filter(({ before, after }) => before !== NONE && after !== NONE);
    if (paired.length > 0) visit(new Survey(paired).root, place);
  }

  function visit(column: Column, place: string): void {
    const { names, gone, added, changed, differsInside, dictionary } = column;
    const here = (parent: ExampleRow | undefined) =>
      parent && { before: valueAt(parent.before, names), after: valueAt(parent.after, names), parent, keys: names };
    report(place, "removed", here(gone[0]), gone.length);
    report(place, "added", here(added[0]), added.length);
    // A list of leaves reads best as one value.
    const hasItems = (parent: ExampleRow) => {
      const before = valueAt(parent.before, names);
      return Array.isArray(before) && before.some(isNested) && Array.isArray(valueAt(parent.after, names));
    };
    const replaced = changed.filter((row) => !hasItems(row));
    report(place, "changed", here(replaced[0]), replaced.length);
    const lists = replaced.length < changed.length ? rowsAt(changed.filter(hasItems), names) : [];
    const items = lists.flatMap((list) => partsOf(list, differ, () => report(place, "reordered", list, 1)));
    const entries = (dictionary ? rowsAt(differsInside, names) : [])
      .flatMap((whole) => partsOf(whole, differ))
      .filter(({ keys }) => dictionary?.isId(String(keys[0])));
    visitParts([...items, ...entries], `${place}[*]`);
    for (const child of column.children.values()) {
      if (child.differs && !dictionary?.isId(child.name)) visit(child, place + formatLocation([child.name]).slice(1));
    }
  }

  visit(survey.root, "$");
  return [...groups.values()].sort((a, b) => b.count - a.count);
}
