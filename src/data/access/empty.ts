import { kindOf } from "../kinds/kinds.js";
import { ORDERED_MAP } from "../kinds/maps.js";
import { ImmutableMap, ImmutableSet, List, OrderedMap, Stack } from "../values/immutable.js";
import { isKeyword } from "../values/leaves.js";
import { isNil } from "../values/none.js";

// A new container takes after its host, which is the nearest container around it.

const standIns = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Lets a temporary array, such as an entry, host new containers as the container that it came from would. */
export function standIn<T extends readonly unknown[]>(items: T, container: unknown): T {
  if (items.some(isNil) && kindOf(container)?.persistent) standIns.set(items, container);
  return items;
}

function hostKind(host: unknown) {
  return kindOf(Array.isArray(host) ? (standIns.get(host) ?? host) : host);
}

/** The empty map to create inside a host. With no host, a keyword key asks for a persistent one. */
export function emptyMap(host: unknown, key?: unknown): unknown {
  const kind = hostKind(host);
  if (kind === ORDERED_MAP) return OrderedMap();
  return (kind ? kind.persistent : isKeyword(key)) ? ImmutableMap() : {};
}

/** The empty sequence to create inside a host. */
export function emptySequence(host: unknown): unknown {
  return hostKind(host)?.persistent ? List() : [];
}

/** The empty linked list to create inside a host. Plain data has none, and gets an array. */
export function emptyStack(host: unknown): unknown {
  return hostKind(host)?.persistent ? Stack() : [];
}

/** The empty set to create inside a host. */
export function emptySet(host: unknown): unknown {
  return hostKind(host)?.persistent ? ImmutableSet() : new Set();
}

/** The empty map to create inside a host where the order of its keys matters. */
export function emptyOrderedMap(host: unknown): unknown {
  return hostKind(host)?.persistent ? OrderedMap() : {};
}
