import { type Child, Differ, type Match } from "../../data/deep/differ.js";
import { hasKeyOrder, kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import { within } from "../../data/values/fault.js";
import { same, sameItems } from "../../data/values/none.js";
import { Census } from "./census.js";
import { Digests } from "./digests.js";
import { distinctive, idOf, type Mark, shapeOf, tally, traitsOf } from "./identity.js";
import { type Packed, pack, tagOf } from "./packing.js";

/** How the stored document differs, at one place, from what the plan gives back. Receipts store these fields. */
export interface Note {
  /** A member's key, or the index of an item's mark. */
  key?: Packed;
  /** The digest of what the plan gives here, if the stored document has another value, another key, or nothing. */
  was?: number;
  /** The stored value. */
  is?: Packed;
  /** The stored key. */
  as?: Packed;
  /** The tag of the stored kind. */
  kind?: string;
  /** The stored order: a map's keys, or for each item its mark's index or, in an array, the hidden item itself. */
  order?: Packed[] | (number | [Packed])[];
  inside?: Note[];
  /** A sequence's items. */
  marks?: Mark[];
  /** The keys that identify a map, or the items of a sequence, if they are not just `id`. */
  by?: readonly string[];
  /** The id of a map that is no item. */
  id?: number;
  /** What finds a map that was moved away: a content, or an id and a shape, that nothing else in the document had. */
  trail?: [content: number] | [id: number, shape: number];
}

/** The keys that identify an item unless the caller names others. */
export const DEFAULT_IDS: readonly string[] = ["id"];

/** Whether a note is about a value or a key below its place, and not only about kinds and order. */
export function hidesData(note: Note): boolean {
  if (note.marks && note.order?.some((item) => typeof item !== "number")) return true;
  for (const inner of note.inside ?? []) if (inner.was !== undefined || "is" in inner || hidesData(inner)) return true;
  return false;
}

const isIdKey = (note: Note, by: readonly string[]) =>
  (note.was !== undefined || "is" in note) && by.includes(String(Array.isArray(note.key) ? note.key[1] : note.key));

/** Compares what the plan gives back with the stored document. */
export class NoteTaker {
  readonly #digests = new Digests();
  readonly #exact = new Digests(true);
  readonly #descent = new Descent();
  readonly #differ: Differ;
  readonly #census: Census;

  /** With `markAll`, a sequence with notes has a mark for every item, so that new ones can be told from the rest. */
  constructor(
    back: unknown,
    data: unknown,
    identifyBy: readonly string[],
    readonly markAll: boolean,
  ) {
    this.#differ = new Differ(identifyBy);
    this.#census = new Census(back, data, identifyBy, this.#digests);
  }

  /** The note that makes `stored` of `back`, or `undefined` if they are the same. */
  between(back: unknown, stored: unknown, key?: unknown): Note | undefined {
    if (same(back, stored)) return undefined;
    const family = kindOf(back)?.family;
    try {
      const opens = family !== undefined && family !== "set" && family === kindOf(stored)?.family;
      const [tag, storedTag] = opens ? [tagOf(back), tagOf(stored)] : [];
      if (!opens || (tag !== storedTag && (tag === "Record" || storedTag === "Record"))) {
        if (this.#exact.of(back) === this.#exact.of(stored)) return undefined;
        return { was: this.#digests.of(back), is: pack(stored) };
      }
      this.#descent.enter(back);
      const note = family === "map" ? this.#ofMaps(back, stored) : this.#ofSequences(back, stored);
      this.#descent.leave();
      return tag === storedTag ? note : { ...note, kind: storedTag };
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  #hidden({ key, value }: Child): Packed {
    try {
      return pack(value);
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  #ofMaps(back: unknown, stored: unknown): Note | undefined {
    const [kind, storedKind] = [kindOf(back), kindOf(stored)];
    const [keys = [], storedKeys = []] = [kind?.keys(back), storedKind?.keys(stored)];
    const inside: Note[] = [];
    let inOrder = true;
    const pair = (key: unknown, value: unknown, storedKey: unknown, storedValue: unknown, renamed: boolean) => {
      const note = this.between(value, storedValue, storedKey);
      if (note) this.#identify(note, value);
      if (renamed) inside.push({ key: pack(key), ...note, was: this.#digests.of(value), as: pack(storedKey) });
      else if (note) inside.push({ key: pack(key), ...note });
    };
    if (sameItems(keys, storedKeys)) {
      const [values = [], storedValues = []] = [kind?.values(back), storedKind?.values(stored)];
      for (let i = 0; i < keys.length; i++)
        if (values[i] !== storedValues[i] || values[i] === 0) pair(keys[i], values[i], keys[i], storedValues[i], false);
    } else {
      let appending = false;
      for (const { before, after, renamed, inOrder: kept } of this.#differ.children(back, stored) ?? []) {
        const apart = !before || !after || (renamed && !this.#isRename(before.value, after.value, kept));
        if (after) inOrder &&= apart || renamed || (kept && !appending);
        appending ||= after !== undefined && (apart || renamed);
        if (renamed) inOrder = false;
        if (!apart) pair(before.key, before.value, after.key, after.value, renamed);
        if (apart && before) inside.push({ key: pack(before.key), was: this.#digests.of(before.value) });
        if (apart && after) inside.push({ key: pack(after.key), is: this.#hidden(after) });
      }
    }
    const note: Note = inside.length > 0 ? { inside } : {};
    if (!inOrder && storedKind && hasKeyOrder(storedKind)) note.order = storedKeys.map(pack);
    return note.inside || note.order ? note : undefined;
  }

  /** Two flags may well be equal by chance, so they must also have one place. */
  #isRename(value: unknown, storedValue: unknown, inPlace: boolean): boolean {
    if (kindOf(value)) return kindOf(value)?.family === kindOf(storedValue)?.family && kindOf(value)?.size(value) !== 0;
    return same(value, storedValue) && (inPlace || (typeof value !== "boolean" && value !== null));
  }

  /** Notes what will tell whether a map is still the same one, and where it went if it is gone. */
  #identify(note: Note, map: unknown, by?: readonly string[]): void {
    if (kindOf(map)?.family !== "map" || note.was !== undefined || !hidesData(note)) return;
    const keys = by ?? this.#idKeys([map], [note]);
    const id = idOf(this.#digests, map, keys);
    if (id !== undefined && !by) note.id = id;
    if (id !== undefined && !sameItems(keys, DEFAULT_IDS)) note.by = keys;
    if (id !== undefined && this.#census.isOnlyId(id, keys)) note.trail = [id, shapeOf(this.#digests, map)];
    else if (this.#census.isOnlyContent(map)) note.trail = [this.#digests.of(map)];
  }

  /** An id that is itself hidden is one that the plan made up, and identifies nothing. */
  #idKeys(items: readonly unknown[], notes: readonly Note[]): readonly string[] {
    const keys = this.#census.idKeysOf(items);
    return notes.some((note) => note.inside?.some((inner) => isIdKey(inner, keys))) ? [] : keys;
  }

  /** How many children differ between two items. */
  #distance(a: unknown, b: unknown): number {
    const [kind, otherKind] = [kindOf(a), kindOf(b)];
    if (same(a, b) || !kind || !otherKind) return Number(!same(a, b));
    let distance = 0;
    kind.each(a, (child, key) => {
      const other = otherKind.get(b, otherKind.slot(b, key));
      if (!same(child, other) && this.#digests.of(child) !== this.#digests.of(other)) distance++;
    });
    return distance;
  }

  /** Steps seldom move items, so they pair up by position unless the differ's pairs are closer. */
  #pairItems(items: readonly unknown[], stored: readonly unknown[]): readonly Pick<Match, "before" | "after">[] {
    const child = (values: readonly unknown[], index: number) => ({ key: index, index, value: values[index] });
    const inPlace = items.map((_, i) => ({ before: child(items, i), after: child(stored, i) }));
    const { identifyBy } = this.#differ;
    const agree = (item: unknown, i: number) =>
      same(item, stored[i]) ||
      (idOf(this.#digests, item, identifyBy) ?? -1) === idOf(this.#digests, stored[i], identifyBy);
    if (items.length !== stored.length) return new Differ().children(items, stored) ?? [];
    if (items.length < 2 || items.every(agree)) return inPlace;
    const cost = (pairs: readonly Pick<Match, "before" | "after">[]) =>
      pairs.reduce(
        (sum, { before, after }) => sum + (before && after ? this.#distance(before.value, after.value) : Infinity),
        0,
      );
    const costInPlace = cost(inPlace);
    const matches = costInPlace === 0 ? inPlace : (this.#differ.children(items, stored) ?? []);
    return cost(matches) < costInPlace ? matches : inPlace;
  }

  #ofSequences(back: unknown, stored: unknown): Note | undefined {
    const [items = [], storedItems = []] = [kindOf(back)?.values(back), kindOf(stored)?.values(stored)];
    const notes = new Map<number, Note>();
    const order: (number | [Packed])[] = [];
    for (const { before, after } of this.#pairItems(items, storedItems)) {
      if (after) order.push(before ? before.index : [this.#hidden(after)]);
      if (!before) continue;
      const note = after ? this.between(before.value, after.value, after.key) : { was: this.#digests.of(before.value) };
      if (note) notes.set(before.index, note);
    }
    const rearranged = order.some((item, i) => typeof item !== "number" || item < Number(order[i - 1] ?? 0));
    if (notes.size === 0 && !rearranged) return undefined;
    const by = this.#idKeys(items, [...notes.values()]);
    const ids = items.map((item) => idOf(this.#digests, item, by));
    const counts = tally(ids);
    const distinct = !counts.has(undefined) && counts.size === items.length;
    const isVisible = (digest: number) => this.#census.isVisible(digest);
    const traits = distinct ? [] : distinctive(items.map((item) => traitsOf(this.#digests, item, isVisible)));
    const marks: Mark[] = [];
    const inside: Note[] = [];
    for (const [index, item] of items.entries()) {
      const note = notes.get(index);
      if (note) this.#identify(note, item, by);
      if (note) inside.push({ key: marks.length, ...note });
      else if (distinct && !rearranged && !this.markAll) continue;
      const own = note && (ids[index] === undefined || counts.get(ids[index]) !== 1) ? traits[index] : undefined;
      marks.push({ id: ids[index], content: this.#digests.of(item), ...(own?.length ? { traits: own } : {}) });
    }
    return { marks, inside, ...(rearranged && { order }), ...(!sameItems(by, DEFAULT_IDS) && { by }) };
  }
}
