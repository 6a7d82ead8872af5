import { toPlain } from "../../data/deep/convert.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { briefLocation } from "../../data/values/location.js";
import { MigrationError } from "../error.js";
import { Digests } from "./digests.js";
import { idOf, recognise, shapeOf } from "./identity.js";
import { DEFAULT_IDS, hidesData, type Note } from "./notes.js";
import { emptyOf, type Packed, unpack } from "./packing.js";
import { type Draft, entriesOf, type Fix, labelOf, Site, underlay } from "./sites.js";

/** One thing that the receipt would put right. */
export interface Repair {
  readonly fix: Fix;
  /** The container that it changes. */
  readonly site: Site;
  /** The key or the index that it is about. */
  readonly key: unknown;
  readonly does: "add" | "replace" | "remove" | "rename" | "arrange";
  /** Whether the plan gives something else here than it did for the checkout. */
  readonly touched: boolean;
}

/** Hidden data whose map is not where it was. `rival` is an item that the map may have become. */
interface Stray {
  readonly note: Note;
  readonly rival?: Site | undefined;
}

function cannotTell(site: Site, why: string): MigrationError {
  const { location } = site;
  const message = `checkin cannot tell whether hidden data belongs to ${briefLocation(location)}: ${why}`;
  return new MigrationError(message, { step: "checkin", location });
}

/** Puts entries in the order of these labels. The others follow, as they were. */
function reorder(draft: Draft, labels: readonly unknown[]): void {
  const { entries } = draft;
  draft.entries = new Map();
  for (const label of [...labels, ...entries.keys()]) {
    const entry = entries.get(label);
    if (entry) draft.entries.set(label, entry);
  }
}

/** Gives items their stored order, unless the edit gave them another, and puts hidden items after their neighbours. */
function arranging(
  order: readonly (number | [Packed])[],
  places: readonly number[],
  revive: (item: Packed) => unknown,
): Fix {
  const found = places.filter((place) => place >= 0);
  const reordered = found.some((place, i) => place < (found[i - 1] ?? 0));
  const shown = order.filter((item) => typeof item === "number");
  const permuted = shown.some((item, i) => item < (shown[i - 1] ?? 0));
  return (draft) => {
    if (permuted && !reordered)
      reorder(
        draft,
        shown.map((item) => places[item]),
      );
    const followers = new Map<unknown, unknown[]>();
    const labels = [...draft.entries.keys()];
    let neighbour: unknown;
    for (const item of order) {
      if (typeof item !== "number") {
        draft.entries.set(item, [undefined, revive(item[0])]);
        if (!followers.get(neighbour)?.push(item)) followers.set(neighbour, [item]);
      } else if (draft.entries.has(places[item])) neighbour = places[item];
    }
    reorder(
      draft,
      [undefined, ...labels].flatMap((label) => [label, ...(followers.get(label) ?? [])]),
    );
  };
}

/** Finds the place of each note in an edited document that the plan has taken back, and the repairs to make there. */
export class Restoration {
  readonly root = new Site();
  readonly repairs: Repair[] = [];
  /** Items that a sequence with notes did not have. */
  readonly newItems: { site: Site; value: unknown }[] = [];
  readonly #digests = new Digests();
  /** The maps that are known to be ones that were checked out. */
  readonly #claimed = new Set<Site>();
  /** The document is held in an array, so that it can be replaced like any other value. */
  readonly #holder = new Site();
  readonly #strays: Stray[] = [];

  /** In a document that is `unedited`, every item is where it was. With `plain`, hidden values come back as plain data. */
  constructor(
    document: unknown,
    note: Note | undefined,
    readonly unedited: boolean,
    readonly plain: boolean,
  ) {
    if (note) this.#child(note, this.#holder, 0, [0, document]);
    this.#follow(document);
  }

  /** The document with the repairs made, but for those that are `off`. */
  apply(document: unknown, off?: ReadonlySet<Fix>): unknown {
    const draft: Draft = { entries: new Map([[0, [0, this.root.apply(document, off)]]]), like: [] };
    for (const fix of this.#holder.fixes) if (!off?.has(fix)) fix(draft);
    return draft.entries.get(0)?.[1];
  }

  #revive = (packed: Packed): unknown => (this.plain ? toPlain("checkin", unpack(packed)) : unpack(packed));

  #repair(site: Site, key: unknown, does: Repair["does"], touched: boolean, fix: Fix): void {
    site.fixes.push(fix);
    this.repairs.push({ fix, site, key, does, touched });
  }

  /** Takes the note about one child of a container. `entry` is what is there now. */
  #child(note: Note, site: Site, key: unknown, entry: readonly [unknown, unknown] | undefined): void {
    const label = labelOf(key);
    const { is, as, was } = note;
    const touched = was !== undefined && (!entry || this.#digests.of(entry[1]) !== was);
    if (is !== undefined && was === undefined) {
      this.#repair(site, key, "add", false, (draft) => {
        underlay(draft, key, this.#revive(is));
        // These repairs come in the stored order, which also holds for a key that was there already.
        const added = draft.entries.get(label);
        if (added && draft.entries.delete(label)) draft.entries.set(label, added);
      });
    } else if (is !== undefined) {
      if (entry)
        this.#repair(site, key, "replace", touched, ({ entries }) => entries.set(label, [key, this.#revive(is)]));
    } else if (was !== undefined && as === undefined) {
      this.#repair(site, key, "remove", touched, ({ entries }) => entries.delete(label));
    } else if (entry && (note.id === undefined || note.id === idOf(this.#digests, entry[1], note.by ?? DEFAULT_IDS))) {
      this.#container(note, site === this.#holder ? this.root : site.at(key), entry[1]);
    } else this.#strays.push({ note });
    if (as === undefined || !entry) return;
    const storedKey = this.#revive(as);
    this.#repair(site, key, "rename", touched, ({ entries }) => {
      const found = entries.get(label);
      const taken = entries.has(labelOf(storedKey));
      if (!found || (taken && touched)) return;
      entries.delete(label);
      if (!taken) entries.set(labelOf(storedKey), [storedKey, found[1]]);
    });
  }

  #container(note: Note, site: Site, value: unknown): void {
    const kind = kindOf(value);
    const { inside = [], order, marks } = note;
    if ((inside.length > 0 || order) && kind?.family !== (marks ? "sequence" : "map")) {
      this.#strays.push({ note });
      return;
    }
    if (!kind) return;
    this.#claimed.add(site);
    if (marks) this.#items(note, site, kind.values(value));
    else if (kind.family === "map") {
      const entries = entriesOf(kind, value);
      const keyFor = (packed: Packed = null) => kind.slot(value, unpack(packed));
      for (const inner of inside) {
        const key = keyFor(inner.key);
        this.#child(inner, site, key, entries.get(labelOf(key)));
      }
      // Cast: a note without marks is about a map, whose order is one of keys.
      const labels = (order as Packed[] | undefined)?.map((key) => labelOf(keyFor(key)));
      if (labels) site.fixes.push((draft) => reorder(draft, labels));
    }
    const like = note.kind === undefined || this.plain ? undefined : emptyOf(note.kind);
    if (kindOf(like)?.family === kind.family) site.fixes.push((draft) => Object.assign(draft, { like }));
  }

  #items({ marks = [], inside = [], by = DEFAULT_IDS, order }: Note, site: Site, items: readonly unknown[]): void {
    const notes = new Map(inside.map((note) => [note.key, note]));
    const hidden = (index: number) => {
      const note = notes.get(index);
      return note && hidesData(note) ? JSON.stringify({ ...note, key: 0 }) : undefined;
    };
    const { places, rivalOf } =
      this.unedited && marks.length === items.length
        ? { places: [...marks.keys()], rivalOf: () => undefined }
        : recognise({ marks, hidden, items, by }, this.#digests);
    for (const [index, place] of places.entries()) {
      const note = notes.get(index);
      if (place >= 0 && note) this.#child(note, site, place, [place, items[place]]);
      else if (place >= 0) this.#claimed.add(site.at(place));
      else if (note && hidesData(note)) {
        const rival = rivalOf(index);
        this.#strays.push({ note, rival: rival === undefined ? undefined : site.at(rival) });
      }
    }
    const found = new Set(places);
    for (const [index, value] of items.entries())
      if (!found.has(index)) this.newItems.push({ site: new Site(site, index), value });
    // Cast: a note with marks is about a sequence.
    if (order)
      this.#repair(site, undefined, "arrange", false, arranging(order as (number | [Packed])[], places, this.#revive));
  }

  /** Looks through the whole document for the maps that left their places, and for what was inside those that are gone. */
  #follow(document: unknown): void {
    const indexes = new Map<string, Map<number | undefined, Found[]>>();
    let maps: Found[] | undefined;
    const candidatesFor = ({ trail, by = DEFAULT_IDS }: Note): Found[] => {
      if (!trail) return [];
      const name = trail.length === 1 ? "" : JSON.stringify(by);
      if (!indexes.has(name)) {
        const index = new Map<number | undefined, Found[]>();
        maps ??= mapsWithin({ value: document, site: () => this.root });
        for (const map of maps) {
          const label = name === "" ? this.#digests.of(map.value) : idOf(this.#digests, map.value, by);
          if (!index.get(label)?.push(map)) index.set(label, [map]);
        }
        indexes.set(name, index);
      }
      return (indexes.get(name)?.get(trail[0]) ?? []).filter((map) => !this.#claimed.has(map.site()));
    };
    // The list grows while it is read.
    for (const { note, rival } of this.#strays) {
      const [found, other] = candidatesFor(note);
      const shape = note.trail?.[1];
      if (other)
        throw cannotTell(
          other.site(),
          `${briefLocation(found?.site().location ?? [])} may as well be the map that held it`,
        );
      if (found && shape !== undefined && shape !== shapeOf(this.#digests, found.value))
        throw cannotTell(found.site(), "it has the id of a map that was removed elsewhere, but other keys");
      if (found) this.#container(note, found.site(), found.value);
      else if (rival)
        throw cannotTell(
          rival,
          "nothing says which item that was. Give items distinct ids, and name their key in `identifyBy`",
        );
      else for (const inner of note.inside ?? []) if (hidesData(inner)) this.#strays.push({ note: inner });
    }
  }
}

/** A value in the document. Its site is only made when it is needed. */
interface Found {
  readonly value: unknown;
  readonly site: () => Site;
}

function mapsWithin(root: Found): Found[] {
  const all = [root];
  for (const { value, site } of all) {
    const kind = kindOf(value);
    if (kind?.family === "set") continue;
    kind?.each(value, (child, key) => void (kindOf(child) && all.push({ value: child, site: () => site().at(key) })));
  }
  return all.filter(({ value }) => kindOf(value)?.family === "map");
}
