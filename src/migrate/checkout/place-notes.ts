import { toPlain } from "../../data/deep/convert.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone } from "../../data/values/none.js";
import { effectOf, hasParents, hidesData, type Note } from "../receipt/format.js";
import { emptyOf, type Packed, unpack } from "../receipt/packing.js";
import { everyValue, type Identities } from "./identity.js";
import { labelOf } from "./opened.js";
import { removeIfEmpty } from "./parents.js";
import { idPlaceOf, recognise } from "./recognise.js";
import { arranging, type Repair, renameRepair, standingOf, underlay, valueRepair } from "./repairs.js";
import { type BaseSpot, cannotTell, childOf } from "./spot.js";
import { type Missing, Trails } from "./trails.js";

/** An item, a map with an id, a dictionary's value or the document, with the repairs that are decided for it alone. */
export interface Owner {
  readonly spot: BaseSpot;
  readonly repairs: Repair[];
  /** Whether it has moved, or lost a key that the plan gave it. Its hidden keys then go, if they would show. */
  hasChangedForm: boolean;
}

interface Around {
  readonly owner: Owner;
  /** The nearest owner that is known by an id or a key, or else the document. An item with no id never leaves it. */
  readonly home: BaseSpot;
  /** Whether it has moved to a list of another kind. */
  readonly hasMoved: boolean;
}

/** Finds the place of each note in the base of an edited view, and the repairs to make there. */
export class Placement {
  readonly owners: Owner[] = [];
  readonly repairs: Repair[] = [];
  /** Items that a sequence with notes did not have. */
  readonly newItems: BaseSpot[] = [];
  /** Maps that have only an id in common with a missing one, and the repairs that they would get. */
  readonly lookalikes: { spot: BaseSpot; repairs: Repair[] }[] = [];
  readonly #missing: Missing[] = [];
  readonly #doubtful: (readonly BaseSpot[])[] = [];

  /** In a view that is `unedited`, every note holds. With `plain`, hidden values come back as plain data. */
  constructor(
    readonly holder: BaseSpot,
    note: Note | undefined,
    readonly identities: Identities,
    readonly options: { readonly unedited?: boolean; readonly plain?: boolean },
  ) {
    const root = holder.child(0);
    const around = { owner: this.#newOwner(root, false), home: root, hasMoved: false };
    if (note) this.#child(note, root, around);
    this.#followMissing(around);
  }

  #revive = (packed: Packed): unknown => (this.options.plain ? toPlain("checkin", unpack(packed)) : unpack(packed));

  #newOwner(spot: BaseSpot, hasChangedForm: boolean): Owner {
    const owner = { spot, repairs: [], hasChangedForm };
    this.owners.push(owner);
    return owner;
  }

  #repair(owner: Owner, repair: Repair): void {
    repair.spot.add(repair);
    this.repairs.push(repair);
    if (repair.isOn) owner.repairs.push(repair);
  }

  /** Places the note about one child of a container. The child's value is `NONE` if it is absent. */
  #child(note: Note, child: BaseSpot, around: Around, id = note.id ?? note.alias): void {
    const { owner } = around;
    const isAbsent = isNone(child.value);
    // Another step, as under another `when`, may supply this key now. In a list of another kind, that is to be expected.
    const supplier = note.step === undefined || isAbsent || around.hasMoved ? undefined : child.origin.suppliedBy;
    const hasOtherUse = supplier !== undefined && supplier !== note.step;
    const holds = note.was === undefined || isAbsent || this.options.unedited;
    const standing = holds ? "holds" : hasOtherUse ? "ended" : standingOf(note, child, this.identities);
    const change = isAbsent && note.diverged ? "add" : effectOf(note);
    const isGoneOrEdited = isAbsent || (note.is === undefined && standing !== "holds");
    if (note.was !== undefined && change !== "add" && isGoneOrEdited) owner.hasChangedForm = true;

    if (change === undefined) {
      // The note is about what is inside a container, which must be the same one still.
      const place = idPlaceOf(note);
      const isAnother = !child.isItem && id !== undefined && id !== this.identities.idOf(child, place);
      if (isAbsent || isAnother) this.#miss(note, child.parent, around, { id, place, listName: child.listName });
      else if (!hasOtherUse) this.#container(note, child, around, id !== undefined);
    } else if (change === "add" || !isAbsent)
      this.#repair(owner, valueRepair(note, change, child, standing, this.#revive));
    if (note.as !== undefined && !isAbsent) this.#repair(owner, renameRepair(child, this.#revive(note.as), standing));
  }

  /**
   * The member that a note is about. Going back from `{ ui: { theme } }`, a `move` takes `theme` out and removes the empty
   * `ui`. A note about what is inside `ui` shows that it was stored, so it is put back for that note.
   */
  #member(map: BaseSpot, key: unknown, { was, is }: Note): BaseSpot {
    const isRemoved = was === undefined && is === undefined && isNone(childOf(map.value, key));
    const lost = map.origin.lost?.findLast(({ slot }) => isRemoved && labelOf(slot) === labelOf(key));
    if (!lost?.origin.isParent || !isEmptyContainer(lost.value)) return map.child(key);
    map.origin.put(key, lost.origin);
    const parent = map.child(key, lost.value);
    map.add({ isOn: true, apply: (opened) => underlay(opened, key, parent.fixed(lost.value)) });
    return parent;
  }

  #miss(
    note: Note,
    parent: BaseSpot | undefined,
    { home }: Around,
    rest: Omit<Missing, "note" | "parent" | "home">,
  ): void {
    if (hidesData(note) || hasParents(note)) this.#missing.push({ note, parent, home, ...rest });
  }

  #container(note: Note, spot: BaseSpot, outer: Around, hasId: boolean): void {
    const { value, origin } = spot;
    const kind = kindOf(value);
    const { inside = [], order, marks } = note;
    if ((inside.length > 0 || order) && kind?.family !== (marks ? "sequence" : "map")) {
      this.#miss(note, spot.parent, outer, { id: undefined, place: idPlaceOf(note), listName: undefined });
      return;
    }
    if (!kind) return;
    spot.isClaimed = true;
    if (note.made) removeIfEmpty(spot);
    const isHome = hasId || spot.isEntry;
    // An owner is judged by its part of the view, so it needs one.
    const owns = (isHome || spot.isItem) && origin.relation === "moved" && spot !== outer.owner.spot;
    const owner = owns ? this.#newOwner(spot, outer.hasMoved) : outer.owner;
    const around = { owner, home: isHome ? spot : outer.home, hasMoved: outer.hasMoved };
    if (marks) this.#items(note, spot, around);
    else {
      const keyOf = (packed: Packed = null) => kind.slot(value, unpack(packed));
      for (const inner of inside) this.#child(inner, this.#member(spot, keyOf(inner.key), inner), around);
      // Cast: a note without marks is about a map, whose order is one of keys.
      const keys = (order as Packed[] | undefined)?.map(keyOf);
      if (keys) spot.add({ isOn: true, apply: (map) => map.reorder(keys) });
    }
    const like = note.kind === undefined || this.options.plain ? undefined : emptyOf(note.kind);
    if (kindOf(like)?.family === kind.family) spot.add({ isOn: true, apply: (map) => Object.assign(map, { like }) });
  }

  #items(note: Note, list: BaseSpot, around: Around): void {
    const { marks = [], inside = [], order } = note;
    const items = list.items();
    const { places, rivalOf, doubtful } = recognise(note, items, this.identities, this.options.unedited);
    this.#doubtful.push(doubtful);
    const found = new Set(places);
    for (const [index, item] of items.entries()) {
      if (found.has(index)) item.isClaimed = true;
      else this.newItems.push(item);
    }
    const [place, listName] = [idPlaceOf(note), list.listName];
    for (const inner of inside) {
      const mark = Number(inner.key);
      const [item, id] = [items[places[mark] ?? -1], marks[mark]?.id ?? marks[mark]?.alias];
      if (item) this.#child(inner, item, around, id);
      else this.#miss(inner, list, around, { id, place, listName, rival: rivalOf(mark) });
    }
    // Cast: a note with marks is about a sequence.
    const apply = order && arranging(order as (number | [Packed])[], places, this.#revive);
    if (apply)
      this.#repair(around.owner, { spot: list, key: undefined, isOn: true, does: "arrange", standing: "holds", apply });
  }

  /** Looks for the maps that left their places, and for the owners that were inside those that are gone. */
  #followMissing(root: Around): void {
    const trails = new Trails(this.holder, this.identities);
    let arrived: Set<number> | undefined;
    // A map with an id is looked for by itself. A value that an edit has reached is gone, whichever item held it.
    const isAtStake = ({ trail, namesakes, from, was = 0 }: Note) => {
      if (from === undefined) return trail?.length !== 2 && namesakes === undefined;
      const { digests } = this.identities;
      arrived ??= new Set(
        this.#doubtful.flat().flatMap(({ value }) => everyValue(value).map((part) => digests.of(part))),
      );
      return arrived.has(was);
    };
    // The list grows while it is read.
    for (const missing of this.#missing) {
      const { note, id, rival } = missing;
      const { found, isSure } = trails.find(missing);
      const [first, second] = found;
      if (first && second && isSure)
        throw cannotTell(second, `${briefLocation(first.location)} may as well be the map that held it`);
      for (const spot of found) {
        const since = this.repairs.length;
        this.#container(note, spot, { ...root, home: spot, hasMoved: spot.listName !== missing.listName }, true);
        if (!isSure) this.lookalikes.push({ spot, repairs: this.repairs.slice(since) });
      }
      if (first && isSure) continue;
      if (rival && hidesData(note, isAtStake))
        throw cannotTell(
          rival,
          "nothing says which item that was. Give items distinct ids, and name their key in `identifyBy`",
        );
      // A list is no owner, and nor is an item with no id, so what they held still has its home.
      const keepsHome = note.marks || (id === undefined && kindOf(missing.parent?.value)?.family !== "map");
      const home = keepsHome ? missing.home : undefined;
      for (const inner of note.inside?.filter((inner) => hidesData(inner) || hasParents(inner)) ?? []) {
        const named = note.marks?.[Number(inner.key)] ?? inner;
        const place = idPlaceOf(note.marks ? note : inner);
        const listName = note.marks ? missing.listName : keyText(unpack(inner.key ?? null));
        this.#missing.push({ note: inner, id: named.id ?? named.alias, place, parent: undefined, home, listName });
      }
    }
  }
}
