import { ImmutableMap, OrderedMap } from "./immutable.js";
import { NONE } from "./none.js";
import { type Layout, layoutOf } from "./object-builder.js";

// Most of the cost of a persistent map is the index of its keys, and JSON repeats its lists of keys. So a list that
// comes back gets one blank map, and each object with those keys fills a copy of it.

type PersistentMap = ImmutableMap<unknown, unknown>;

interface Form {
  readonly keys: readonly unknown[];
  blank?: PersistentMap;
}

function fill(map: PersistentMap, keys: readonly unknown[], values: readonly unknown[]): PersistentMap {
  return map.withMutations((draft) => {
    for (let i = 0; i < keys.length; i++) draft.set(keys[i], values[i]);
  });
}

/** Makes persistent maps from the names and values of objects. `keyFor` must keep distinct names distinct. */
export function mapBuilder(ordered: boolean, keyFor: (name: string) => unknown) {
  const empty: PersistentMap = ordered ? OrderedMap() : ImmutableMap();
  const forms = new Map<Layout, Form>();
  return (names: readonly string[], values: readonly unknown[]): PersistentMap => {
    const layout = layoutOf(names);
    const form = layout && forms.get(layout);
    if (form === undefined) {
      const keys = names.map(keyFor);
      if (layout) forms.set(layout, { keys });
      return fill(empty, keys, values);
    }
    form.blank ??= fill(empty, form.keys, Array(names.length).fill(NONE));
    return fill(form.blank, form.keys, values);
  };
}
