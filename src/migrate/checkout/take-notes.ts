import { hasKeyOrder, kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import { within } from "../../data/values/fault.js";
import { isNone, same, sameItems } from "../../data/values/none.js";
import { Digests } from "../receipt/digests.js";
import { DEFAULT_IDS, hasParents, hidesData, type Mark, type Note } from "../receipt/format.js";
import { kindTagOf, type Packed, pack } from "../receipt/packing.js";
import type { Identities, IdPlace } from "./identity.js";
import { Marker } from "./marks.js";
import { labelOf } from "./opened.js";
import { type BaseSpot, childOf } from "./spot.js";
import type { StoredSources } from "./stored-sources.js";
import { Trails } from "./trails.js";

/** What taking notes needs to know of a checkout. */
export interface Checkout {
  readonly view: unknown;
  readonly sources: StoredSources;
  /** The keys that identify the items or the map under a key. `undefined` says to go by position. */
  readonly idKeysOf: (key: unknown) => readonly string[] | undefined;
  /** Whether a sequence with notes needs a mark for every item, so that new ones can be told from the rest. */
  readonly marksAll: boolean;
}

function packAt(key: unknown, value: unknown): Packed {
  try {
    return pack(value);
  } catch (thrown) {
    throw within(thrown, key);
  }
}

/** Compares the base with the stored document. */
export class NoteTaker {
  readonly #exact = new Digests("exact");
  readonly #descent = new Descent();
  readonly #marker: Marker;
  readonly #trails: Trails;

  constructor(
    holder: BaseSpot,
    readonly checkout: Checkout,
    readonly identities: Identities,
  ) {
    this.#marker = new Marker(checkout.view, identities);
    this.#trails = new Trails(holder, identities);
  }

  /** The note that makes `stored` of a value of the base, or `undefined` if none is needed. */
  between(spot: BaseSpot, stored: unknown, key?: unknown, storedParent?: unknown): Note | undefined {
    const { value } = spot;
    const family = kindOf(value)?.family;
    if (same(value, stored) && !spot.isTouched) return undefined;
    try {
      const opens = family !== undefined && family !== "set" && family === kindOf(stored)?.family;
      const [tag, storedTag] = opens ? [kindTagOf(value), kindTagOf(stored)] : [];
      const { digests } = this.identities;
      // A copy that has diverged is hidden whole, so that no part of it follows an edit of its source.
      const hasDiverged = opens && spot.origin.relation === "copied" && digests.of(value) !== digests.of(stored);
      if (!opens || hasDiverged || (tag !== storedTag && (tag === "Record" || storedTag === "Record")))
        return this.#exact.of(value) === this.#exact.of(stored)
          ? undefined
          : this.#whole(spot, stored, key, storedParent);
      this.#descent.enter(value);
      let note = family === "map" ? this.#ofMaps(spot, stored) : this.#ofSequences(spot, stored);
      this.#descent.leave();
      if (spot.origin.isParent && !spot.isItem) note = { ...note, had: true };
      return tag === storedTag ? note : { ...note, kind: storedTag };
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  /** What will tell whether an edit has reached a value. */
  #was(spot: BaseSpot): Note {
    const was = this.identities.digests.of(spot.value);
    return spot.origin.relation === "changed" ? { was, from: this.identities.sourceOf(spot) } : { was };
  }

  /** The note that replaces a value of the base. */
  #whole(spot: BaseSpot, stored: unknown, key: unknown, storedParent: unknown): Note {
    const [note, { relation }] = [{ ...this.#was(spot), is: pack(stored) }, spot.origin];
    if (relation === "copied") return { ...note, diverged: true };
    const isFallback = relation === "changed" && this.checkout.sources.isDropped(storedParent, key);
    return isFallback ? { ...note, fallback: true } : note;
  }

  /** The note on a member that the stored map lacks. Values that were moved into it have one each, for their own edits. */
  #notStored(spot: BaseSpot): Note {
    const { value, origin } = spot;
    const isMade = origin.relation === "new" && !origin.guessed && kindOf(value)?.family === "map";
    const members = (isMade && kindOf(value)?.keys(value)) || [];
    const inside = members.map((key) => ({ key: pack(key), ...this.#notStored(spot.child(key)) }));
    const holdsMoved = members.some((key, at) => inside[at]?.made || spot.child(key).origin.inputs.length > 0);
    return holdsMoved ? { made: true, inside } : this.#was(spot);
  }

  #ofMaps(spot: BaseSpot, stored: unknown): Note | undefined {
    const [kind, storedKind] = [kindOf(spot.value), kindOf(stored)];
    const [keys = [], storedKeys = []] = [kind?.keys(spot.value), storedKind?.keys(stored)];
    const [values = [], storedValues = []] = [kind?.values(spot.value), storedKind?.values(stored)];
    const unpaired = sameItems(keys, storedKeys) ? undefined : new Map(storedKeys.map((key, at) => [labelOf(key), at]));
    const partners = keys.map((key, at) => (unpaired ? unpaired.get(labelOf(key)) : at));
    for (const key of unpaired ? keys : []) unpaired?.delete(labelOf(key));
    const inside: Note[] = [];
    const renamed: number[] = [];
    for (const [index, key] of keys.entries()) {
      const partner = partners[index];
      if (partner !== undefined && !kindOf(values[index]) && same(values[index], storedValues[partner])) continue;
      const child = spot.child(key, values[index]);
      // A step may keep a value that has its new name already, and the way back then gives it the old one.
      const isInPlace = partner !== undefined && child.shown?.key === key;
      const mayBeRenamed = unpaired?.size && child.origin.relation === "moved" && !isInPlace;
      const other = mayBeRenamed ? unpaired.get(labelOf(this.checkout.sources.keyOf(child, stored))) : undefined;
      const at = other ?? partner;
      const note =
        at === undefined ? this.#notStored(child) : this.between(child, storedValues[at], storedKeys[at], stored);
      if (note) this.#describeMember(note, child);
      if (other === undefined) {
        if (note) inside.push({ key: pack(key), ...note });
        continue;
      }
      inside.push({ key: pack(key), ...note, ...this.#was(child), as: pack(storedKeys[other]) });
      renamed.push(other);
      unpaired?.delete(labelOf(storedKeys[other]));
      if (partner !== undefined) unpaired?.set(labelOf(key), partner);
      partners[index] = undefined;
    }
    const added = [...(unpaired?.values() ?? [])];
    for (const at of added) {
      const key = storedKeys[at];
      const { input, lost } = spot.origin;
      const isShown = !isNone(childOf(input?.value, key)) || lost?.some(({ slot }) => slot === key);
      inside.push({ key: pack(key), is: packAt(key, storedValues[at]), ...(isShown && { shown: true }) });
    }
    const note: Note = inside.length > 0 ? { inside } : {};
    // Renamed and added keys go to the end.
    const order = unpaired && [...partners.filter((at) => at !== undefined), ...renamed, ...added];
    if (order?.some((at, index) => at !== index) && storedKind && hasKeyOrder(storedKind))
      note.order = storedKeys.map(pack);
    return note.inside || note.order ? note : undefined;
  }

  /** Adds what tells whether the value under a key is still the same one. */
  #describeMember(note: Note, spot: BaseSpot): void {
    const { suppliedBy } = spot.origin;
    if (suppliedBy !== undefined && suppliedBy !== spot.parent?.origin.suppliedBy) note.step = suppliedBy;
    if (kindOf(spot.value)?.family !== "map" || note.was !== undefined || suppliedBy !== undefined) return;
    const place = this.#marker.idPlaceOf([spot], [note], this.checkout.idKeysOf(spot.key) ?? DEFAULT_IDS);
    const id = this.identities.idOf(spot, place);
    if (id !== undefined) note[place.inView ? "alias" : "id"] = id;
    this.#layTrail(note, spot, place);
  }

  #layTrail(note: Note, spot: BaseSpot, place: IdPlace): void {
    if (!sameItems(place.by, DEFAULT_IDS) && this.identities.idOf(spot, place) !== undefined) note.by = place.by;
    if (kindOf(spot.value)?.family === "map" && (hidesData(note) || hasParents(note)))
      this.#trails.lay(note, spot, place);
  }

  #ofSequences(list: BaseSpot, stored: unknown): Note | undefined {
    const [items, storedItems = []] = [list.items(), kindOf(stored)?.values(stored)];
    const idKeys = this.checkout.idKeysOf(list.key);
    const partners = this.checkout.sources.ofItems(items, stored, idKeys ?? []);
    const notes = items.map((item, index) => {
      const at = partners[index];
      return at === undefined
        ? { ...this.#was(item), step: item.origin.suppliedBy }
        : this.between(item, storedItems[at], at, stored);
    });
    const indexes = new Map(partners.map((at, index) => [at, index]));
    const order = storedItems.map((item, at): number | [Packed] => indexes.get(at) ?? [packAt(at, item)]);
    const isRearranged = order.some((item, at) => typeof item !== "number" || item < Number(order[at - 1] ?? 0));
    if (!isRearranged && !notes.some(Boolean)) return undefined;

    const place = this.#marker.idPlaceOf(items, notes, idKeys ?? []);
    const allMarks = this.#marker.marksOf(items, notes, place, isRearranged || this.checkout.marksAll);
    const [marks, inside]: [Mark[], Note[]] = [[], []];
    for (const [index, item] of items.entries()) {
      const [mark, note] = [allMarks[index], notes[index]];
      if (note) this.#layTrail(note, item, place);
      if (note) inside.push({ key: marks.length, ...note });
      if (mark) marks.push(mark);
    }
    const by = sameItems(place.by, DEFAULT_IDS) ? undefined : place.by;
    return { marks, inside, ...(isRearranged && { order }), ...(by && { by }), ...(!idKeys && { byPosition: true }) };
  }
}
