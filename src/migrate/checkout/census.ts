import { lookupName } from "../../data/access/names.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { isVacant } from "../../data/values/none.js";
import type { Digests } from "./digests.js";
import { idOf, shapeOf, tally } from "./identity.js";

/** A document and every value in it. It must have been digested, which would have found a cycle. */
export function everyValue(document: unknown): unknown[] {
  const all = [document];
  for (let i = 0; i < all.length; i++) {
    for (const child of kindOf(all[i])?.values(all[i]) ?? []) all.push(child);
  }
  return all;
}

const mapsIn = (document: unknown) => everyValue(document).filter((value) => kindOf(value)?.family === "map");

function valueNamed(map: unknown, name: string): unknown {
  const kind = kindOf(map);
  return kind?.family === "map" ? lookupName(kind, map, name) : undefined;
}

/** What is true of a whole checkout. Each count is made when it is first asked for. */
export class Census {
  #maps: unknown[] | undefined;
  #contents: Map<number, number> | undefined;
  #visible: Set<number> | undefined;
  #renamed: { ids: Set<number>; visibleKeys: Set<string>; indexes: Set<number> } | undefined;
  readonly #ids = new Map<string, Map<number | undefined, number>>();

  /** `data` is what was checked out, and `back` what the plan makes of that at the stored version. */
  constructor(
    readonly back: unknown,
    readonly data: unknown,
    readonly identifyBy: readonly string[],
    readonly digests: Digests,
  ) {}

  get maps(): unknown[] {
    this.#maps ??= mapsIn(this.back);
    return this.#maps;
  }

  /** Whether only one map has this id. */
  isOnlyId(id: number, by: readonly string[]): boolean {
    const counts = this.#ids.get(by.join()) ?? tally(this.maps.map((map) => idOf(this.digests, map, by)));
    this.#ids.set(by.join(), counts);
    return counts.get(id) === 1;
  }

  /** Whether no other map is equal to this one. */
  isOnlyContent(map: unknown): boolean {
    this.#contents ??= tally(this.maps.map((other) => this.digests.of(other)));
    return this.#contents.get(this.digests.of(map)) === 1;
  }

  /** Whether a leaf can be seen in the checkout. One that cannot is a default, which a new item would have too. */
  isVisible(digest: number): boolean {
    this.#visible ??= new Set(everyValue(this.data).flatMap((value) => (kindOf(value) ? [] : this.digests.of(value))));
    return this.#visible.has(digest);
  }

  #idValues(maps: readonly unknown[]): number[] {
    const values = maps.flatMap((map) => this.identifyBy.map((name) => valueNamed(map, name)));
    return values.filter((value) => !isVacant(value)).map((value) => this.digests.of(value));
  }

  /** The keys that identify these items. Where the plan renames an id, or makes keys of it, that is the key with its values. */
  idKeysOf(items: readonly unknown[]): readonly string[] {
    const [first] = items;
    const kind = kindOf(first);
    if (kind?.family !== "map" || this.#idValues([first]).length > 0) return this.identifyBy;
    this.#renamed ??= this.#findRenamedIds();
    const { ids, visibleKeys, indexes } = this.#renamed;
    const holdsIds = (name: string) => {
      const values = items.map((item) => valueNamed(item, name));
      if (new Set(values).size < items.length || values.some((value) => isVacant(value) || kindOf(value))) return false;
      if (!visibleKeys.has(name) && values.every((value) => ids.has(this.digests.of(value)))) return true;
      return indexes.has(this.digests.of(new Set(values.map(keyText))));
    };
    const names = ids.size + indexes.size > 0 ? kind.keys(first).map(keyText).filter(holdsIds) : [];
    return names.length === 1 ? names : this.identifyBy;
  }

  /** The ids that only the checkout has under those keys, the keys of the maps that have one, and the shapes of its new indexes. */
  #findRenamedIds() {
    const shown = mapsIn(this.data);
    const holdsOnlyMaps = (map: unknown) => !kindOf(map)?.each(map, (child) => kindOf(child)?.family !== "map");
    const indexes = new Set(shown.filter(holdsOnlyMaps).map((map) => shapeOf(this.digests, map)));
    if (indexes.size > 0) for (const map of this.maps.filter(holdsOnlyMaps)) indexes.delete(shapeOf(this.digests, map));
    const identified = shown.filter((map) => this.#idValues([map]).length > 0);
    const counts = tally(this.#idValues(identified));
    if (counts.size > 0) for (const id of this.#idValues(this.maps)) counts.set(id, (counts.get(id) ?? 0) - 1);
    const ids = new Set([...counts].flatMap(([id, surplus]) => (surplus > 0 ? id : [])));
    const holders = identified.filter((map) => this.#idValues([map]).some((id) => ids.has(id)));
    return { ids, indexes, visibleKeys: new Set(holders.flatMap((map) => kindOf(map)?.keys(map).map(keyText) ?? [])) };
  }
}
