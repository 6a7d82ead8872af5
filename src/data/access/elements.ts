import type { Kind, Visit } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { isVacant } from "../values/none.js";
import { wrongKind } from "./describe.js";
import { eachEntry, mapEntries, mapKindOf } from "./entries.js";

// A collection's elements are its items, its members, or its `[key, value]` entries. Nil has none.

/** The kind of a value that a step needs to be a collection. */
function collectionKindOf(step: string, value: unknown): Kind {
  const kind = kindOf(value);
  if (kind === undefined) throw wrongKind(step, "a collection", value);
  return kind;
}

/** Visits each element of a collection. */
export function eachElement(value: unknown, visit: Visit, step: string): boolean {
  if (isVacant(value)) return false;
  const kind = collectionKindOf(step, value);
  return kind.family === "map" ? eachEntry(step, kind, value, visit) : kind.each(value, visit);
}

/** Replaces each element of a collection. */
export function mapElements(value: unknown, visit: Visit, step: string): unknown {
  if (isVacant(value)) return value;
  const kind = collectionKindOf(step, value);
  return kind.family === "map" ? mapEntries(step, kind, value, visit) : kind.map(value, visit);
}

/** Visits each value of a map. */
export function eachMapValue(value: unknown, visit: Visit, step: string): boolean {
  return !isVacant(value) && mapKindOf(step, value).each(value, visit);
}

/** Replaces each value of a map. */
export function mapMapValues(value: unknown, visit: Visit, step: string): unknown {
  return isVacant(value) ? value : mapKindOf(step, value).map(value, visit);
}

/** Whether a value is an object that `for…of` can go through. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** A container's values. Those of a sequence come lazily, since it may be endless. */
export function lazyValues(kind: Kind, container: unknown): Iterable<unknown> {
  return kind.family !== "map" && isIterable(container) ? container : kind.values(container);
}
