import type { Kind } from "./kind.js";

/** A kind whose containers are read and edited as those of another. `close` turns a changed one back. */
export function adaptedKind<C>(
  base: Kind,
  label: string,
  open: (container: C) => unknown,
  close: (contents: unknown) => unknown,
): Kind {
  const edit = (container: C, change: (contents: unknown) => unknown) => {
    const before = open(container);
    const after = change(before);
    return after === before ? container : close(after);
  };
  return {
    ...base,
    label,
    size: (container: C) => base.size(open(container)),
    slot: (container: C, key) => base.slot(open(container), key),
    get: (container: C, slot) => base.get(open(container), slot),
    keys: (container: C) => base.keys(open(container)),
    values: (container: C) => base.values(open(container)),
    each: (container: C, visit) => base.each(open(container), visit),
    set: (container: C, slot, value) => edit(container, (contents) => base.set(contents, slot, value)),
    remove: (container: C, slot) => edit(container, (contents) => base.remove(contents, slot)),
    map: (container: C, visit) => edit(container, (contents) => base.map(contents, visit)),
    build: (like: C, values, keys) => close(base.build(open(like), values, keys)),
  };
}
