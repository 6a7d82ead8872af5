import { NONE } from "../values/none.js";
import { fill, type PersistentMap } from "./maps.js";
import { type KeyList, keyListOf } from "./object-builder.js";

// Most of the cost of a persistent map is the index of its keys, and JSON repeats its lists of keys. So a list that
// comes back gets one blank map, and each object with those keys fills a copy of it.

interface Form {
  readonly keys: readonly unknown[];
  blank?: PersistentMap;
}

/** Makes maps like `empty` from the names and values of objects. `keyFor` must keep distinct names distinct. */
export function mapBuilder(empty: PersistentMap, keyFor: (name: string) => unknown) {
  const forms = new Map<KeyList, Form>();
  return (names: readonly string[], values: readonly unknown[]): PersistentMap => {
    const list = keyListOf(names);
    const form = list && forms.get(list);
    if (form === undefined) {
      const keys = names.map(keyFor);
      if (list) forms.set(list, { keys });
      return fill(empty, values, keys);
    }
    form.blank ??= fill(empty, Array(names.length).fill(NONE), form.keys);
    return fill(form.blank, values, form.keys);
  };
}
