import { kindOf } from "../../data/kinds/kinds.js";
import { hidesData, type Note } from "../receipt/format.js";
import { groupsOf, type Identities, type IdPlace } from "./identity.js";
import type { BaseSpot } from "./spot.js";

// A *trail* finds a map that the client moved to another list or key. Say the card `{ id: 1 }` goes from `todo` to `done`.
// A new map with that id is the card if it has the card's keys, or is in a list of the old name. If the user `{ id: 1 }`
// had that id too, `users` is among the note's *namesakes*, and no map there counts. A map with no such id is only known
// by its content, which is weak evidence, so it is followed less far.

/** A note whose map is not where it was. */
export interface Missing {
  readonly note: Note;
  readonly id: number | undefined;
  readonly place: IdPlace;
  /** The container that held it, and the nearest map around that with an id or in a dictionary, where those remain. */
  readonly parent: BaseSpot | undefined;
  readonly home: BaseSpot | undefined;
  /** The key of the list or dictionary that held it, or else its own. */
  readonly listName: string | undefined;
  /** An item that it may have become. */
  readonly rival?: BaseSpot | undefined;
}

const isWithin = (spot: BaseSpot | undefined, outer: BaseSpot): boolean =>
  spot !== undefined && (spot === outer || isWithin(spot.parent, outer));

/** The maps of a base that no note has claimed, by their ids and contents. An index is made when it is first needed. */
export class Trails {
  #maps: BaseSpot[] | undefined;
  #byContent: Map<number, BaseSpot[]> | undefined;
  readonly #byId = new Map<string, { maps: Map<number | undefined, BaseSpot[]>; repeating: Set<string> }>();

  constructor(
    readonly holder: BaseSpot,
    readonly identities: Identities,
  ) {}

  get #unclaimed(): BaseSpot[] {
    this.#maps ??= this.holder.containers().filter((spot) => !spot.isClaimed && kindOf(spot.value)?.family === "map");
    return this.#maps;
  }

  /** The maps by their ids, and the names of the lists in which ids repeat, as where each order numbers its own lines. */
  #idsAt(place: IdPlace) {
    const name = `${place.inView} ${place.by}`;
    let index = this.#byId.get(name);
    if (!index) {
      const maps = groupsOf(this.#unclaimed, (spot) => [this.identities.idOf(spot, place)]);
      maps.delete(undefined);
      index = { maps, repeating: new Set() };
      for (const group of maps.values()) {
        const lists = group.length > 1 ? groupsOf(group, ({ listName }) => [listName]) : [];
        for (const [list, { length }] of lists) if (length > 1) index.repeating.add(list);
      }
      this.#byId.set(name, index);
    }
    return index;
  }

  #withContent(digest: number): BaseSpot[] {
    // Innermost first, so that no digest goes deep while notes are being taken deep down.
    this.#byContent ??= groupsOf(this.#unclaimed.toReversed(), ({ value }) => [this.identities.digests.of(value)]);
    return this.#byContent.get(digest) ?? [];
  }

  /** Gives the note on a map its trail, if the map owns its hidden data and something tells it from all the others. */
  lay(note: Note, spot: BaseSpot, place: IdPlace): void {
    const { identities } = this;
    const id = identities.idOf(spot, place);
    if (id !== undefined) {
      const { maps, repeating } = this.#idsAt(place);
      const holders = maps.get(id) ?? [];
      if (holders.length === 1) {
        note.trail = [id, identities.keysOf(spot)];
        return;
      }
      if (holders.length > 1 && !repeating.has(spot.listName))
        note.namesakes = [
          identities.keysOf(spot),
          ...new Set(holders.flatMap((map) => (map === spot ? [] : map.listName))),
        ];
    } else if (!(spot.isItem || spot.isEntry || spot.isAmongMaps)) return;
    if (!hidesData(note)) return;
    const content = identities.digests.of(spot.value);
    if (this.#withContent(content).length === 1) note.trail = [content];
  }

  /**
   * The new maps that a missing one may be. They are not `isSure` if they have its id, but neither the name of its list
   * nor its keys.
   */
  find(missing: Missing): { found: BaseSpot[]; isSure: boolean } {
    const { trail, namesakes } = missing.note;
    const [id, keys] = trail?.length === 2 ? trail : namesakes ? [missing.id, namesakes[0]] : [];
    const withId = (id !== undefined && this.#idsAt(missing.place).maps.get(id)) || [];
    const free = withId.filter((spot) => !spot.isClaimed && !namesakes?.includes(spot.listName));
    const hasItsKeys = (spot: BaseSpot) => [false, true].some((all) => this.identities.keysOf(spot, all) === keys);
    const withContent = () => (trail?.length === 1 ? this.#withContent(trail[0]) : []);
    let found = free.filter((spot) => spot.listName === missing.listName);
    if (found.length === 0) found = free.filter(hasItsKeys);
    if (found.length === 0) found = withContent().filter((spot) => this.#mayBe(missing, spot));
    return found.length > 0 ? { found, isSure: true } : { found: free, isSure: false };
  }

  /** Whether a map with the content of a missing one is that. A part of an owner is not followed alone. */
  #mayBe({ id, parent, home }: Missing, spot: BaseSpot): boolean {
    const isBlank = this.identities.traitsOf((spot.shown ?? spot).value).size === 0;
    // Its own sequence has been searched already, with more care.
    if (spot.isItem && spot.parent === parent) return false;
    if (spot.isClaimed || !home || isBlank || (spot.origin.relation === "new" && !spot.origin.guessed)) return false;
    if (id !== undefined || spot.isEntry) return true;
    return spot.isItem ? isWithin(spot, home) : spot.parent === parent && spot.isAmongMaps;
  }
}
