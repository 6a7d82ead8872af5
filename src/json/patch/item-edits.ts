import type { Differ, Match } from "../../data/deep/differ.js";

// From the ids [1, 2, 3] to [3, 1, 4], a patch removes 2 at index 1, moves 3 from index 1 to 0, and adds 4 at index 2.
// Each index counts the items that are in the list at that moment, which is what this file works out.

/** What a patch does for one item: its positions on both sides, its index by then, and the one that it moves from. */
export type ItemEdit = readonly [before: number | undefined, after: number | undefined, index?: number, from?: number];

/** A row of seats that counts those which are taken before any one, in logarithmic time: a Fenwick tree. */
class Seats {
  readonly #sums: Int32Array;

  constructor(count: number) {
    this.#sums = new Int32Array(count + 1);
  }

  /** Takes or frees a seat, and gives the number of taken seats before it. */
  change(seat: number, by: 1 | -1): number {
    const sums = this.#sums;
    for (let node = seat + 1; node < sums.length; node += node & -node) sums[node] = (sums[node] ?? 0) + by;
    let taken = 0;
    for (let node = seat; node > 0; node -= node & -node) taken += sums[node] ?? 0;
    return taken;
  }
}

/** The differ lets an item gain or lose its id. Here that would rewrite one item into another. */
function withoutRewrites(differ: Differ, match: Match): Match[] {
  const { before, after, reason } = match;
  if (!before || !after || reason === "id" || differ.idOf(before.value) === differ.idOf(after.value)) return [match];
  return [
    { ...match, after: undefined, inOrder: false },
    { ...match, before: undefined, inOrder: false },
  ];
}

/** The edits that turn one list into another, whose items the differ pairs. Removals come first. */
export function editsById(differ: Differ, items: readonly unknown[], others: readonly unknown[]): ItemEdit[] {
  const matches = (differ.children(items, others) ?? []).flatMap((match) => withoutRewrites(differ, match));
  // Old and new places lie in one row, in which an item that keeps its order has a single seat.
  const [oldSeats, newSeats]: [number[], number[]] = [[], []];
  let count = 0;
  for (const { before, after, inOrder } of matches) {
    if (!after) continue;
    while (inOrder && before && oldSeats.length <= before.index) oldSeats.push(count++);
    newSeats.push(inOrder ? count - 1 : count++);
  }
  while (oldSeats.length < items.length) oldSeats.push(count++);
  const seats = new Seats(count);
  for (const seat of oldSeats) seats.change(seat, 1);
  const leave = (i: number) => seats.change(oldSeats[i] ?? 0, -1);

  const edits: ItemEdit[] = [];
  for (const { before, after } of matches)
    if (before && !after) edits.push([before.index, undefined, leave(before.index)]);
  for (const { before, after } of matches) {
    if (!after) continue;
    const from = before && leave(before.index);
    const index = seats.change(newSeats[after.index] ?? 0, 1);
    edits.push(
      from === undefined || from === index
        ? [before?.index, after.index, index]
        : [before?.index, after.index, index, from],
    );
  }
  return edits;
}
