import { kindOf } from "../kinds/kinds.js";
import { ORDERED_MAP } from "../kinds/maps.js";
import { type Empties, emptiesLike } from "../values/immutable.js";
import { keywordHome } from "../values/keyword.js";
import { isKeyword } from "../values/leaves.js";
import { isNil } from "../values/none.js";

// A new container takes after its host, which is the nearest container around it.

const standIns = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Lets a temporary array, such as an entry, host new containers as the container that it came from would. */
export function standIn<T extends readonly unknown[]>(items: T, container: unknown): T {
  if (items.some(isNil) && kindOf(container)?.persistent) standIns.set(items, container);
  return items;
}

function realHost(host: unknown): unknown {
  return Array.isArray(host) ? (standIns.get(host) ?? host) : host;
}

function emptiesIn(host: unknown): Empties | undefined {
  const container = realHost(host);
  return kindOf(container)?.persistent ? emptiesLike(container) : undefined;
}

/** The empty map to create inside a host. With no host, a keyword key asks for a persistent one. */
export function emptyMap(host: unknown, key?: unknown): unknown {
  const kind = kindOf(realHost(host));
  if (kind === undefined) return (isKeyword(key) && keywordHome.map) || {};
  return kind === ORDERED_MAP ? emptyOrderedMap(host) : (emptiesIn(host)?.map ?? {});
}

/** The empty sequence to create inside a host. */
export function emptySequence(host: unknown): unknown {
  return emptiesIn(host)?.list ?? [];
}

/** The empty linked list to create inside a host. Plain data has none, and gets an array. */
export function emptyStack(host: unknown): unknown {
  return emptiesIn(host)?.stack ?? [];
}

/** The empty set to create inside a host. */
export function emptySet(host: unknown): unknown {
  return emptiesIn(host)?.set ?? new Set();
}

/** The empty map to create inside a host where the order of its keys matters. */
export function emptyOrderedMap(host: unknown): unknown {
  return emptiesIn(host)?.orderedMap ?? {};
}
