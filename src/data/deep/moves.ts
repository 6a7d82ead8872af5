import { kindOf } from "../kinds/kinds.js";
import type { Child, Differ, Match } from "./differ.js";
import { Pairing } from "./pairing.js";

/** A child on one side of a comparison, with the way to it. A whole value has no `parent`. */
export interface Place extends Child {
  readonly parent: Place | undefined;
  /** The match that says it was removed or added. For a part of such a value, that of the whole. */
  readonly match: Match;
}

/** The whole values that some matches removed, or that they added. */
function loosePlaces(matches: readonly Match[], side: "before" | "after"): Place[] {
  return matches.flatMap((match) => {
    const child = match[side];
    return child && !(match.before && match.after) ? [{ ...child, parent: undefined, match }] : [];
  });
}

/** The places, each followed by all that lie inside it. Their values must be known to have no cycle. */
function withParts(places: readonly Place[], all: Place[] = []): Place[] {
  for (const parent of places) {
    all.push(parent);
    const kind = kindOf(parent.value);
    if (!kind || kind.family === "set") continue;
    const keys = kind.keys(parent.value);
    const { match } = parent;
    withParts(
      kind.values(parent.value).map((value, index) => ({ key: keys[index], index, value, parent, match })),
      all,
    );
  }
  return all;
}

/**
 * The values that matches removed in one place and added, equal, in another. Either end may lie inside a value that was
 * removed or added whole, as when a key moves into a new parent. A value that keeps its key pairs up in document order.
 * One that does not must be the only such value on both sides. No move lies inside another.
 */
export function movesIn(differ: Differ, matches: readonly Match[]): { from: Place; to: Place }[] {
  const [removed, added] = [loosePlaces(matches, "before"), loosePlaces(matches, "after")];
  if (removed.length === 0 || added.length === 0) return [];
  const { contents } = differ;
  for (const { value, key } of [...removed, ...added]) contents.of(value, key);
  const places = [withParts(removed), withParts(added)] as const;
  const pairing = new Pairing<true>(places[0].length, places[1].length);
  const taken = new Set<Place | undefined>();
  const holdsTaken = new Set<Place | undefined>();
  const moves: { from: Place; to: Place }[] = [];
  const isFree = (place: Place | undefined): place is Place => {
    for (let at = place; at; at = at.parent) if (taken.has(at)) return false;
    return !holdsTaken.has(place);
  };
  // Wholes come before their parts, so a pair is recorded as soon as it is allowed.
  pairing.allows = (i, j) => {
    const [from, to] = [places[0][i], places[1][j]];
    if (!isFree(from) || !isFree(to)) return false;
    moves.push({ from, to });
    for (const place of [from, to]) {
      taken.add(place);
      for (let at = place.parent; at && !holdsTaken.has(at); at = at.parent) holdsTaken.add(at);
    }
    return true;
  };
  const label = (withKey: boolean, containers: boolean) => (index: number, side: 0 | 1) => {
    const place = places[side][index];
    if (!isFree(place) || (kindOf(place.value) !== undefined) !== containers) return undefined;
    return `${withKey ? contents.of(place.key) : ""} ${contents.of(place.value)}`;
  };
  for (const containers of [true, false]) {
    pairing.byLabel(true, label(true, containers));
    pairing.byLabel(true, label(false, containers), true);
  }
  return moves;
}
