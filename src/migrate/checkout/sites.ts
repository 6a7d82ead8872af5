import type { Kind } from "../../data/kinds/kind.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { within } from "../../data/values/fault.js";
import { isNone, NONE } from "../../data/values/none.js";
import { pack } from "./packing.js";

/** A container that is open for edits. An item's key is the index that it had at first. */
export interface Draft {
  /** The children, by the labels of their keys. */
  entries: Map<unknown, readonly [key: unknown, value: unknown]>;
  /** A container of the kind to build. */
  like: unknown;
}

/** One edit of one container. */
export type Fix = (draft: Draft) => void;

/** What equal keys share, also where one of them has been through a receipt. */
export function labelOf(key: unknown): unknown {
  return typeof key === "object" && key !== null ? `\0${JSON.stringify(pack(key))}` : key;
}

/** A container's children, by the labels of their keys. */
export function entriesOf(kind: Kind, container: unknown): Draft["entries"] {
  const keys = kind.keys(container);
  const entries: Draft["entries"] = new Map();
  for (const [index, value] of kind.values(container).entries())
    entries.set(labelOf(keys[index]), [keys[index], value]);
  return entries;
}

/** The child under a key, or `NONE`. */
export function childOf(container: unknown, key: unknown): unknown {
  const kind = kindOf(container);
  const slot = kind ? kind.slot(container, key) : NONE;
  return isNone(slot) ? NONE : kind?.get(container, slot);
}

function close({ entries, like }: Draft): unknown {
  const keys: unknown[] = [];
  const values: unknown[] = [];
  for (const entry of entries.values()) {
    keys.push(entry[0]);
    values.push(entry[1]);
  }
  return kindOf(like)?.build(like, values, keys);
}

/** Puts a value under a key that is free. A map that is there already gets those of the value's members that it lacks. */
export function underlay({ entries }: Draft, key: unknown, value: unknown): void {
  const label = labelOf(key);
  const found = entries.get(label);
  const [kind, foundKind] = [kindOf(value), kindOf(found?.[1])];
  if (!found) entries.set(label, [key, value]);
  else if (kind?.family === "map" && foundKind?.family === "map") {
    const inner: Draft = { entries: entriesOf(foundKind, found[1]), like: found[1] };
    kind.each(value, (child, childKey) => underlay(inner, foundKind.slot(found[1], childKey), child));
    entries.set(label, [key, close(inner)]);
  }
}

/** A place in a document, with the fixes for it and below it. Applying them copies each container once. */
export class Site {
  readonly fixes: Fix[] = [];
  #below: Map<unknown, Site> | undefined;

  constructor(
    readonly parent?: Site,
    readonly key?: unknown,
  ) {}

  get location(): unknown[] {
    return this.parent ? [...this.parent.location, this.key] : [];
  }

  /** The site under a key. */
  at(key: unknown): Site {
    this.#below ??= new Map();
    const site = this.#below.get(labelOf(key)) ?? new Site(this, key);
    this.#below.set(labelOf(key), site);
    return site;
  }

  /** The value with the fixes applied, from the bottom up, but for those that are `off`. */
  apply(value: unknown, off?: ReadonlySet<Fix>): unknown {
    const kind = kindOf(value);
    if (kind === undefined || (this.fixes.length === 0 && !this.#below)) return value;
    try {
      const draft: Draft = { entries: entriesOf(kind, value), like: value };
      for (const [label, site] of this.#below ?? []) {
        const entry = draft.entries.get(label);
        if (entry) draft.entries.set(label, [entry[0], site.apply(entry[1], off)]);
      }
      for (const fix of this.fixes) if (!off?.has(fix)) fix(draft);
      return close(draft);
    } catch (thrown) {
      throw within(thrown, this.key);
    }
  }
}
