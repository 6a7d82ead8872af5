import type { Kind, Visit } from "../kinds/kind.js";
import { rebuild } from "../kinds/object-builder.js";
import { isObjectOf } from "../kinds/objects.js";
import { within } from "../values/fault.js";
import { isNone, same } from "../values/none.js";
import type { Renamer } from "./rename.js";

// Faster forms of a kind's `each` and `map`, for descents through whole documents, which are mostly objects.

/** Which primitive values to drop. */
interface Blanks {
  readonly nil: boolean;
  readonly emptyString: boolean;
}

/** Whether a value is one of the blanks. */
export function isBlank(value: unknown, { nil, emptyString }: Blanks): boolean {
  return typeof value === "string" ? emptyString && value.length === 0 : nil && (value === null || value === undefined);
}

/**
 * As the kind's `map`. With `blanks`, an object's primitive values are dropped or kept here, without a call for each.
 * With a `renamer`, the keys that a map keeps are renamed.
 */
export function mapChildren(kind: Kind, container: unknown, visit: Visit, blanks?: Blanks, renamer?: Renamer): unknown {
  if (!isObjectOf(kind, container)) {
    const mapped = kind.map(container, visit);
    return renamer && kind.family === "map" ? renamer.inMap(kind, mapped, (child) => child) : mapped;
  }
  const keys = Object.keys(container);
  const values = Object.values(container);
  let changed = false;
  let kept = 0;
  for (let i = 0; i < values.length; i++) {
    const before = values[i];
    if (blanks === undefined || (typeof before === "object" && before !== null)) {
      const after = visit(before, keys[i]);
      if (!same(after, before)) {
        changed = true;
        if (isNone(after)) continue;
        values[i] = after;
      }
    } else if (isBlank(before, blanks)) {
      changed = true;
      continue;
    }
    if (kept < i) {
      keys[kept] = keys[i] ?? "";
      values[kept] = values[i];
    }
    kept++;
  }
  const keptKeys = kept === keys.length ? keys : keys.slice(0, kept);
  if (renamer) return renamer.rebuild(container, values, keptKeys, changed);
  return changed ? rebuild(container, values, keptKeys) : container;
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
  if (!isObjectOf(kind, container)) return kind.each(container, visit);
  const values = Object.values(container);
  let keys: readonly string[] | undefined;
  for (let i = 0; i < values.length; i++) {
    const child = values[i];
    if (typeof child === "object" && child !== null) {
      keys ??= Object.keys(container);
      if (visit(child, keys[i]) === true) return true;
    } else if (primitive !== undefined) {
      try {
        if (primitive(child) === true) return true;
      } catch (thrown) {
        throw within(thrown, Object.keys(container)[i]);
      }
    }
  }
  return false;
}
