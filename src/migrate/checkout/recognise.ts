import { Pairing } from "../../data/deep/pairing.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { DEFAULT_IDS, hasParents, hidesData, type Mark, type Note } from "../receipt/format.js";
import { groupsOf, type Identities, type IdPlace, isOfString, tally } from "./identity.js";
import { type BaseSpot, cannotTell } from "./spot.js";

// Which item of a sequence is which. Say `[{ n: "Ann", at: "Oslo", age: 30 }, { n: "Bo" }, { n: "Cy" }]` comes back as
// `[{ n: "Bo" }, { n: "Ann", at: "Oslo", age: 31 }, { n: "Di" }]`, with no ids. Bo is as he was. Ann kept two of her three
// traits. Cy is not found, and Di is his *rival*: she may be new, or Cy renamed.

/** Where the marked items of one sequence are now. */
export interface Lineup {
  /** For each mark, its item's index, or -1. */
  readonly places: readonly number[];
  /** For a mark that was not found, an item that it may have become. With none, it has left this sequence. */
  readonly rivalOf: (mark: number) => BaseSpot | undefined;
  /** The items that are new, or edited and known only by their position. A mark that was not found may be any of them. */
  readonly doubtful: readonly BaseSpot[];
}

/** Where the marks of a sequence, or the note on a map, say that ids are. */
export function idPlaceOf({ by = DEFAULT_IDS, marks, alias }: Note): IdPlace {
  return { by, inView: marks ? marks.some((mark) => mark.alias !== undefined) : alias !== undefined };
}

/** Of the items that share a trait, so many are asked whether they are close. It keeps the time linear. */
const MAX_ASKED = 64;

class Recognition {
  readonly pairing: Pairing<true>;
  /** Whether the marks speak of the view's items, and not of the base's. */
  readonly inView: boolean;
  readonly #traits: Set<number>[] = [];
  readonly notes: Map<unknown, Note>;

  constructor(
    readonly marks: readonly Mark[],
    notes: readonly Note[],
    readonly items: readonly BaseSpot[],
    readonly identities: Identities,
  ) {
    this.pairing = new Pairing(marks.length, items.length);
    this.inView = marks.some(({ seen }) => seen !== undefined);
    this.notes = new Map(notes.map((note) => [note.key, note]));
  }

  /** A text that marks with the same hidden data share, or `undefined` for one with none. */
  hiddenOf(mark: number): string | undefined {
    const note = this.notes.get(mark);
    return note && hidesData(note) ? JSON.stringify({ ...note, key: 0 }) : undefined;
  }

  traitsOfMark(mark: number): number[] {
    return [...(this.marks[mark]?.traits ?? []), ...(this.marks[mark]?.shared ?? [])];
  }

  traitsOfItem(index: number): Set<number> {
    const item = this.items[index];
    this.#traits[index] ??= this.identities.traitsOf(((this.inView && item?.shown) || item)?.value);
    return this.#traits[index];
  }

  /** How many of a mark's traits an item has. */
  inCommon(mark: number, item: number): number {
    return this.traitsOfMark(mark).filter((trait) => this.traitsOfItem(item).has(trait)).length;
  }

  /** Pairs equal items, unless the choice among several would decide who gets hidden data. */
  pairEqual(field: "seen" | "content", digestOf: (item: BaseSpot) => number): void {
    const { pairing, marks, items } = this;
    if (pairing.done) return;
    const arrivals = groupsOf(pairing.left(1), (j) => (items[j] ? [digestOf(items[j])] : []));
    for (const [label, before] of groupsOf(pairing.left(0), (i) => [marks[i]?.[field] ?? 0])) {
      const after = arrivals.get(label) ?? [];
      if (before.length + after.length > 2) {
        const isInPlace = (i: number, n: number) =>
          i === after[n] && marks[i]?.content === marks[before[0] ?? 0]?.content;
        const unmoved = before.length === after.length && before.every(isInPlace);
        const hidden = new Set(before.map((i) => this.hiddenOf(i)));
        const isCopied = after.length > before.length && !hidden.has(undefined);
        if (!unmoved && (hidden.size > 1 || isCopied)) continue;
        const behindFallbacks = before.map((i) => this.notes.get(i)?.fallback && JSON.stringify(this.notes.get(i)?.is));
        const survivor = after.length < before.length ? items[after[0] ?? -1] : undefined;
        if (survivor && new Set(behindFallbacks).size > 1)
          throw cannotTell(survivor, "of equal items that stand for different values, one was removed");
      }
      for (const [n, i] of before.slice(0, after.length).entries()) pairing.join(i, after[n] ?? 0, true);
    }
  }

  /**
   * Pairs an edited item with the one that kept most of the traits which no other had, if no other kept half.
   * Half will do if a string is among them and the item is the only one that changed, in its place.
   */
  pairEdited(): void {
    const { pairing, marks } = this;
    if (pairing.done) return;
    const [before, after] = [pairing.left(0), pairing.left(1)];
    const holders = groupsOf(after, (j) => this.traitsOfItem(j));
    const claims = before.flatMap((i) => {
      const traits = marks[i]?.traits ?? [];
      const kept = traits.filter((trait) => holders.has(trait));
      const counts = tally(kept.flatMap((trait) => holders.get(trait)?.slice(0, MAX_ASKED) ?? []));
      const [best, ...others] = [...counts].filter(([, count]) => count * 2 >= traits.length);
      if (!best || others.length > 0) return [];
      const [j, count] = best;
      const isAlone = before.length + after.length === 2 && i === j && kept.some(isOfString);
      return count * 2 > traits.length || isAlone ? [[i, j] as const] : [];
    });
    const claimants = tally(claims.map(([, j]) => j));
    const found = new Map(claims.filter(([, j]) => claimants.get(j) === 1));

    // An item that is missing too, and has as much in common with the new one, may as well be that.
    const missing = groupsOf(before, (i) => (found.has(i) ? [] : this.traitsOfMark(i)));
    for (const [i, j] of found) {
      const [own, best] = [new Set(this.traitsOfMark(i)), this.inCommon(i, j)];
      const gained = [...this.traitsOfItem(j)].filter((trait) => !own.has(trait));
      const others = new Set(gained.flatMap((trait) => missing.get(trait)?.slice(0, MAX_ASKED) ?? []));
      if (![...others].some((other) => pairing.allows(other, j) && this.inCommon(other, j) >= best))
        pairing.join(i, j, true);
    }
  }
}

/** Finds the marked items of a sequence: by id, then as they were, and then by most of what they held. */
export function recognise(note: Note, items: readonly BaseSpot[], identities: Identities, unedited = false): Lineup {
  const { marks = [], inside = [], byPosition } = note;
  if ((byPosition || unedited) && marks.length === items.length)
    return { places: [...marks.keys()], rivalOf: () => undefined, doubtful: [] };
  const place = idPlaceOf(note);
  const ids = items.map((item) => identities.itemIdOf(item, place));
  const idOfMark = (i: number) => marks[i]?.id ?? marks[i]?.alias;
  const recognition = new Recognition(marks, inside, items, identities);
  const { pairing } = recognition;
  const allows = (i: number, j: number) => idOfMark(i) === undefined || idOfMark(i) === ids[j];
  pairing.allows = allows;
  pairing.byLabel(true, (index, side) => (side === 0 ? idOfMark(index) : ids[index]), true);

  if (recognition.inView) recognition.pairEqual("seen", (item) => identities.seenOf(item));
  // Only keys that the stored version lacks were edited in these, which must not be most of what the client sees.
  pairing.allows = (i, j) =>
    allows(i, j) && !(recognition.inView && recognition.inCommon(i, j) * 2 < recognition.traitsOfMark(i).length);
  recognition.pairEqual("content", ({ value }) => identities.digests.of(value));
  pairing.allows = allows;
  recognition.pairEdited();

  const rivals = new Map<number | undefined, BaseSpot>();
  const unrecognised = pairing.left(1);
  for (const j of unrecognised.toReversed()) {
    const item = items[j];
    if (item && kindOf(item.value)) rivals.set(ids[j], item).set(undefined, item);
  }
  // Position may place an item whose note is only about its form: kinds, spellings and the order of keys.
  pairing.allows = (i, j) =>
    recognition.hiddenOf(i) === undefined && !hasParents(recognition.notes.get(i)) && allows(i, j);
  if (!pairing.done) pairing.byLabel(true, pairing.gaps());
  const doubtful = unrecognised.flatMap((j) => {
    const [item, mark] = [items[j], marks[pairing.partners[1][j] ?? -1]];
    return !item || (mark && mark.content === identities.digests.of(item.value)) ? [] : [item];
  });
  return { places: pairing.partners[0], rivalOf: (mark) => rivals.get(idOfMark(mark)), doubtful };
}
