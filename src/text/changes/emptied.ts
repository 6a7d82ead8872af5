import { type Change, isContainer, isMap, type OldValue } from "./change.js";

// `move(["db", "host"], ["store", "host"])` removes `db` once that is empty, though no step asked to lose its comments.
// If all that left it is in one new map, that map is `db` under another name. Otherwise the first member that left takes
// the comments.

/** The changes that took the places of an old container's members, each with its parent. */
type Leavers = Map<OldValue | undefined, [change: Change, parent: Change][]>;

/** Gives the comments of the `emptied` maps a place, and notes which gathered containers are written nowhere. */
export function keepEmptiedParents(root: Change, emptied: readonly OldValue[]): void {
  const parents = new Map<Change, Change>();
  const leavers: Leavers = new Map(emptied.map((map) => [map, []]));
  const noteLeaver = (member: OldValue | undefined, change: Change) =>
    leavers.get(member?.parent)?.push([change, parents.get(change) ?? root]);
  function visit(change: Change): void {
    noteLeaver(change.brought, change);
    for (const { member } of change.gathered) noteLeaver(member, change);
    for (const child of change.inside ?? []) {
      parents.set(child, change);
      visit(child);
    }
  }
  visit(root);
  for (const map of emptied) {
    const left = leavers.get(map) ?? [];
    const [[first, home] = []] = left;
    if (!first || !home) continue;
    const isNew = isMap(home.value) && !home.origin && !home.slot && !home.brought && home.models.length === 0;
    if (isNew && isMap(map.value) && left.every(([, parent]) => parent === home)) {
      home.origin = home.brought = map;
      noteLeaver(map, home);
    } else {
      first.gathered = [{ member: map, isDissolved: false }, ...first.gathered];
      noteLeaver(map, first);
    }
  }
  const written = new Set([...parents.keys()].map(({ origin }) => origin));
  for (const [change, { origin }] of parents) {
    // What came from the map that its parent now is did not move.
    if (origin && !change.slot && change.brought?.parent === origin)
      [change.slot, change.brought] = [change.brought, undefined];
    for (const gathered of change.gathered)
      gathered.isDissolved = isContainer(gathered.member.value) && !written.has(gathered.member);
  }
}
