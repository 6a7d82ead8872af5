import type { Location } from "./errors.js";
import { isKeyword } from "./leaves.js";

const DETOUR = /* @__PURE__ */ Symbol.for("wend.detour");

/**
 * Stands in a trail for a step to a value that is not itself stored in the data: a slice, an entry, a view.
 * A key inside such a value may still lead back to stored data, and `rejoin` says where.
 */
export interface Detour {
  readonly detour: typeof DETOUR;
  /** The navigator that made the value. */
  readonly step: string;
  /** The key that the value belongs to, if any. */
  readonly key: unknown;
  readonly rejoin: ((key: unknown) => Location | undefined) | undefined;
  /** Where the value starts, if it is one of several parts that do not overlap. */
  readonly offset?: number;
}

/** Makes a detour. */
export function detour(step: string, rejoin?: Detour["rejoin"], key?: unknown): Detour {
  return { detour: DETOUR, step, key, rejoin };
}

/** Whether a segment of a trail is a detour, and not a key. */
export function isDetour(segment: unknown): segment is Detour {
  // The brand is a value and not a key, which makes a detour cheap to create.
  return typeof segment === "object" && segment !== null && "detour" in segment && segment.detour === DETOUR;
}

/** Where a trail ends. With `madeBy`, it ends at a value that this navigator made from the one at `location`. */
export interface TrailEnd {
  readonly location: unknown[];
  readonly madeBy: string | undefined;
}

/** Turns the keys and detours that were passed, outermost first, into a place in the data. */
export function placeOf(trail: readonly unknown[]): TrailEnd {
  let reversed: unknown[] = [];
  let madeBy: string | undefined;
  for (const segment of trail.toReversed()) {
    if (!isDetour(segment)) {
      reversed.push(segment);
      continue;
    }
    const rejoined = reversed.length > 0 ? segment.rejoin?.(reversed.pop()) : undefined;
    if (rejoined) {
      reversed.push(...rejoined.toReversed());
    } else {
      reversed = segment.key === undefined ? [] : [segment.key];
      madeBy = segment.step;
    }
  }
  return { location: reversed.reverse(), madeBy };
}

function formatKey(key: unknown): string {
  const name = isKeyword(key) ? key.text : key;
  if (typeof name === "string") return /^[A-Za-z_]\w*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  return typeof name === "object" && name !== null ? "[…]" : `[${String(name)}]`;
}

/** A location as a JSONPath query, such as `$.users[3]["first name"]`. */
export function formatLocation(location: Location): string {
  return `$${location.map(formatKey).join("")}`;
}

/** A location for a message, with the middle of a very long one left out. */
export function briefLocation(location: Location): string {
  const text = formatLocation(location);
  return location.length <= 24 ? text : `${text.slice(0, 40)}…${text.slice(-40)}`;
}
