import { wrongKind } from "./describe.js";
import { eachEntry, mapEntries, mapKindOf } from "./entries.js";
import { within } from "./fault.js";
import type { Kind, Visit } from "./kind.js";
import { kindOf } from "./kinds.js";
import { isNone, isVacant } from "./none.js";
import { isObjectOf, OBJECT, rebuild } from "./objects.js";

// A collection's elements are its items, its members, or its `[key, value]` entries. Nil has none.

/** The kind of a value that a step needs to be a collection. */
export function collectionKindOf(step: string, value: unknown): Kind {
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

/**
 * As the kind's `each`, but an object's primitive values go straight to `primitive`, or are skipped without one.
 * That saves a descent most of its calls.
 */
export function eachChild(
  kind: Kind,
  container: unknown,
  primitive: ((value: unknown) => unknown) | undefined,
  visit: Visit,
): boolean {
  if (kind !== OBJECT) return kind.each(container, visit);
  const values = kind.values(container);
  let keys: readonly unknown[] | undefined;
  for (let i = 0; i < values.length; i++) {
    const child = values[i];
    if (typeof child === "object" && child !== null) {
      keys ??= kind.keys(container);
      if (visit(child, keys[i]) === true) return true;
    } else if (primitive !== undefined) {
      try {
        if (primitive(child) === true) return true;
      } catch (thrown) {
        throw within(thrown, kind.keys(container)[i]);
      }
    }
  }
  return false;
}

/** Which primitive values to drop. */
export interface Blanks {
  readonly nil: boolean;
  readonly emptyString: boolean;
}

/** Whether a value is one of the blanks. */
export function isBlank(value: unknown, { nil, emptyString }: Blanks): boolean {
  return typeof value === "string" ? emptyString && value.length === 0 : nil && (value === null || value === undefined);
}

/** As the kind's `map`, but an object's primitive values are dropped or kept here, without a call for each. */
export function mapWithoutBlanks(kind: Kind, container: unknown, blanks: Blanks, visit: Visit): unknown {
  if (!isObjectOf(kind, container)) return kind.map(container, visit);
  const keys = Object.keys(container);
  const values = Object.values(container);
  let changed = false;
  let kept = 0;
  for (let i = 0; i < keys.length; i++) {
    let value = values[i];
    if (typeof value === "object" && value !== null) {
      value = visit(value, keys[i]);
      changed ||= value !== values[i];
      if (isNone(value)) continue;
    } else if (isBlank(value, blanks)) continue;
    keys[kept] = keys[i] ?? "";
    values[kept++] = value;
  }
  if (kept === keys.length && !changed) return container;
  return rebuild(container, values, kept === keys.length ? keys : keys.slice(0, kept));
}
