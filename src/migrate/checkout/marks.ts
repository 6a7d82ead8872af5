import { lookupName } from "../../data/access/names.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { isVacant } from "../../data/values/none.js";
import { hasParents, hidesData, type Mark, type Note } from "../receipt/format.js";
import { everyValue, type Identities, type IdPlace, tally } from "./identity.js";
import type { BaseSpot } from "./spot.js";

/** A larger item is known by a sample of its traits: those with the lowest digests, wherever in it they are. */
const MAX_TRAITS = 256;

const sample = (traits: number[]) =>
  traits.length > MAX_TRAITS ? traits.sort((a, b) => a - b).slice(0, MAX_TRAITS) : traits;

function valueNamed(map: unknown, name: string): unknown {
  const kind = kindOf(map);
  return kind?.family === "map" ? lookupName(kind, map, name) : undefined;
}

/** Whether the way back made a map's id up, so that it identifies nothing. */
function hasMadeUpId({ origin }: BaseSpot, note: Note | undefined, by: readonly string[]): boolean {
  for (const [key, child] of origin.children ?? [])
    if (child.suppliedBy !== undefined && by.includes(keyText(key))) return true;
  const isHidden = (inner: Note) => (inner.was !== undefined || "is" in inner) && inner.from === undefined;
  const keyOf = ({ key }: Note) => String(Array.isArray(key) ? key[1] : key);
  return note?.inside?.some((inner) => isHidden(inner) && by.includes(keyOf(inner))) === true;
}

/** For items that a function rebuilt: the one key under which they have the ids, or the keys, that the view has. */
function renamedIdOf(items: readonly BaseSpot[], by: readonly string[]): string[] {
  const [first] = items;
  const shown = first?.parent?.origin.inputs[0]?.value;
  const [kind, itemKind] = [kindOf(shown), kindOf(first?.value)];
  if (!kind || itemKind?.family !== "map" || items.every((item) => item.shown)) return [];
  const ids =
    kind.family === "map" ? kind.keys(shown) : kind.values(shown).map((item) => valueNamed(item, by[0] ?? ""));
  const textsOf = (values: readonly unknown[]) =>
    new Set(values.filter((id) => !isVacant(id) && !kindOf(id)).map(keyText));
  const wanted = textsOf(ids);
  const names = itemKind
    .keys(first?.value)
    .map(keyText)
    .filter((name) => {
      const held = textsOf(items.map(({ value }) => valueNamed(value, name)));
      return held.size === items.length && [...held].every((id) => wanted.has(id));
    });
  return names.length === 1 ? names : [];
}

/** Makes what will recognise the maps and items of one checkout. */
export class Marker {
  #visible: Set<number> | undefined;

  constructor(
    readonly view: unknown,
    readonly identities: Identities,
  ) {}

  /** Where some maps, which have these notes, have their ids. */
  idPlaceOf(maps: readonly BaseSpot[], notes: readonly (Note | undefined)[], by: readonly string[]): IdPlace {
    const { identities } = this;
    const [inBase, inView] = [
      { by, inView: false },
      { by, inView: true },
    ];
    const isMadeUp = maps.some((map, index) => hasMadeUpId(map, notes[index], by));
    if (by.length === 0 || (!isMadeUp && maps.some((map) => identities.idOf(map, inBase) !== undefined))) return inBase;
    const idOf = (map: BaseSpot) => (map.isItem ? identities.itemIdOf(map, inView) : identities.idOf(map, inView));
    if (maps.some((map) => idOf(map) !== undefined)) return inView;
    const renamed = maps[0]?.isItem ? renamedIdOf(maps, by) : [];
    return renamed.length > 0 || isMadeUp ? { by: renamed, inView: false } : inBase;
  }

  /** A leaf that the view has nowhere is a default, which a new item would have too. */
  #isVisible = (leaf: unknown): boolean => {
    const { digests } = this.identities;
    this.#visible ??= new Set(everyValue(this.view).flatMap((value) => (kindOf(value) ? [] : digests.of(value))));
    return this.#visible.has(digests.of(leaf));
  };

  /** The marks of a sequence's items. Where ids tell all apart, only an item with a note gets one, unless `all` must. */
  marksOf(
    items: readonly BaseSpot[],
    notes: readonly (Note | undefined)[],
    place: IdPlace,
    all: boolean,
  ): (Mark | undefined)[] {
    const { identities } = this;
    const ids = items.map((item) => identities.itemIdOf(item, place));
    const idCounts = tally(ids);
    const areDistinct = !idCounts.has(undefined) && idCounts.size === items.length;
    const inView = !areDistinct && items.every((item) => item.shown);
    const traitsOf = ({ shown, value }: BaseSpot) =>
      inView ? identities.traitsOf(shown?.value) : identities.traitsOf(value, this.#isVisible);
    const traits =
      areDistinct || !notes.some((note) => note && (hidesData(note) || hasParents(note)))
        ? []
        : items.map((item) => [...traitsOf(item)]);
    const traitCounts = tally(traits.flat());
    return items.map((item, index) => {
      const [id, note] = [ids[index], notes[index]];
      if (areDistinct && !note && !all) return undefined;
      const content = identities.digests.of(item.value);
      const mark: Mark = place.inView ? { alias: id, content } : { id, content };
      if (inView) mark.seen = identities.seenOf(item);
      if (id !== undefined && idCounts.get(id) === 1) return mark;
      const isOwn = (trait: number) => note !== undefined && traitCounts.get(trait) === 1;
      const [own = [], shared = []] = [traits[index]?.filter(isOwn), traits[index]?.filter((trait) => !isOwn(trait))];
      if (own.length > 0) mark.traits = sample(own);
      if (shared.length > 0) mark.shared = sample(shared);
      return mark;
    });
  }
}
