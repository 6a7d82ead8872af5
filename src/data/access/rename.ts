import type { Kind, Visit } from "../kinds/kind.js";
import { type KeyList, keyListOf, rebuild } from "../kinds/object-builder.js";
import { isObjectOf, type PlainObject } from "../kinds/objects.js";
import { keywordOf } from "../values/keyword.js";
import { isKeyword } from "../values/leaves.js";
import { same, sameItems } from "../values/none.js";
import { collision, replaceContents } from "./entries.js";

/** Gives a key's new name. It must give the same answer each time. */
export type Rename = (name: string) => string;

/** What one list of keys becomes. */
interface Renaming {
  readonly names: readonly string[];
  readonly list: KeyList | undefined;
  readonly changes: boolean;
}

function renamingOf(keys: readonly string[], rename: Rename): Renaming {
  const sources = new Map<string, string>();
  for (const key of keys) {
    const name = rename(key);
    if (sources.has(name)) throw collision(sources.get(name), key, name);
    sources.set(name, key);
  }
  const names = [...sources.keys()];
  return { names, list: keyListOf(names), changes: !sameItems(names, keys) };
}

/** Renames the keys of maps. It remembers the answer for each list of an object's keys, since real data has few. */
export class Renamer {
  readonly #known = new WeakMap<KeyList, Renaming>();

  constructor(readonly rename: Rename) {}

  #renamingFor(keys: readonly string[]): Renaming {
    const list = keyListOf(keys);
    let renaming = list && this.#known.get(list);
    if (renaming === undefined) {
      renaming = renamingOf(keys, this.rename);
      if (list) this.#known.set(list, renaming);
    }
    return renaming;
  }

  /** As `rebuild`, with the keys renamed. `changed` says whether the keys and values differ from the object's own. */
  rebuild(object: PlainObject, values: readonly unknown[], keys: readonly string[], changed: boolean): PlainObject {
    const { names, list, changes } = this.#renamingFor(keys);
    return changed || changes ? rebuild(object, values, names, list) : object;
  }

  #inObject(object: PlainObject, visit: Visit): PlainObject {
    const keys = Object.keys(object);
    const renaming = this.#renamingFor(keys);
    const values = Object.values(object);
    let changed = renaming.changes;
    for (let i = 0; i < values.length; i++) {
      const before = values[i];
      if (typeof before !== "object" || before === null) continue;
      values[i] = visit(before, keys[i]);
      changed ||= !same(values[i], before);
    }
    return changed ? rebuild(object, values, renaming.names, renaming.list) : object;
  }

  /** A map with its string and keyword keys renamed, and the containers in it replaced by `visit`, in one pass. */
  inMap(kind: Kind, map: unknown, visit: Visit): unknown {
    if (isObjectOf(kind, map)) return this.#inObject(map, visit);
    const keys = kind.keys(map);
    const values = kind.values(map).slice();
    for (let i = 0; i < keys.length; i++) values[i] = visit(values[i], keys[i]);
    const { rename } = this;
    const renamed = keys.map((key) =>
      typeof key === "string" ? rename(key) : isKeyword(key) ? keywordOf(rename(key.text)) : key,
    );
    return replaceContents(kind, map, keys, renamed, values);
  }
}
