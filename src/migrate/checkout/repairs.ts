import type { InputValue, Origin } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isNone, NONE } from "../../data/values/none.js";
import type { Note } from "../receipt/format.js";
import type { Packed } from "../receipt/packing.js";
import type { Identities } from "./identity.js";
import { OpenForRepair } from "./opened.js";
import type { BaseSpot, Fix } from "./spot.js";

/**
 * What the origins say of a note, after an edit.
 * - `holds`: the edit did not reach the value that it is about.
 * - `ended`: it did, and the edit wins.
 * - `unsure`: the value has changed, and a function stands between it and the view.
 */
export type Standing = "holds" | "unsure" | "ended";

/** A fix that gives data back, and that an edit may contradict. */
export interface Repair extends Fix {
  /** The container that it changes, and the key that it is about. */
  readonly spot: BaseSpot;
  readonly key: unknown;
  readonly does: "add" | "replace" | "remove" | "rename" | "arrange";
  readonly standing: Standing;
  /** Whether it adds a key that the view did not have. */
  readonly isHidden?: boolean;
  /** The value of the view that it is about. Repairs share it if a step made their values together, or moved one. */
  readonly source?: InputValue | undefined;
}

/** Gives a hidden value back from the receipt. */
type Revive = (packed: Packed) => unknown;

/** Whether a step supplied all of a value, so that the client cannot have edited any of it. */
function isSupplied({ suppliedBy, children }: Origin): boolean {
  return suppliedBy !== undefined && (!children || [...children.values()].every(isSupplied));
}

/** The standing of a note that says what the base had at a spot. */
export function standingOf({ was, from, step, fallback }: Note, spot: BaseSpot, identities: Identities): Standing {
  const { origin } = spot;
  // The client wrote a key that its version cannot see.
  if (step !== undefined && origin.suppliedBy === undefined) return "ended";
  if (isSupplied(origin)) return "holds";
  const hasSameSource = from !== undefined && from === identities.sourceOf(spot);
  // The parts of one value end together, but a fallback for one of them was a step of its own.
  if (identities.digests.of(spot.value) === was && (from === undefined || hasSameSource || fallback)) return "holds";
  return hasSameSource || origin.guessed || origin.relation === "new" ? "unsure" : "ended";
}

/** The repair that gives a child its stored value, or removes it where there was none. */
export function valueRepair(
  { is, shown }: Note,
  does: Repair["does"],
  child: BaseSpot,
  standing: Standing,
  revive: Revive,
): Repair {
  const { parent: spot = child, key } = child;
  function apply(container: OpenForRepair): void {
    const value = is === undefined ? NONE : revive(is);
    if (does === "add") underlay(container, key, value);
    else container.replace(key, value);
  }
  const isHidden = does === "add" && !shown;
  const source = does !== "add" ? child.origin.inputs[0] : shown && { parent: spot.origin.input, key, value: NONE };
  return { spot, key, does, standing, isOn: standing !== "ended", isHidden, source, apply };
}

/** The repair that gives a member its stored key. An edited value goes along, but never onto a key that is taken. */
export function renameRepair(child: BaseSpot, storedKey: unknown, standing: Standing): Repair {
  const { parent: spot = child, key } = child;
  function apply(map: OpenForRepair): void {
    const [value, isFree] = [map.get(key), isNone(map.get(storedKey))];
    if (isFree || standing === "holds") map.replace(key, NONE);
    if (isFree) map.append(storedKey, value);
  }
  return { spot, key, does: "rename", standing: standing === "holds" ? standing : "unsure", isOn: true, apply };
}

/**
 * Puts a value under a key that is free. A map that is there already gets those of the value's members that it lacks.
 * Either way the key goes last, since such repairs come in the stored order.
 */
export function underlay(map: OpenForRepair, key: unknown, value: unknown): void {
  const found = map.get(key);
  const [kind, foundKind] = [kindOf(value), kindOf(found)];
  const inner = kind?.family === "map" && foundKind?.family === "map" ? new OpenForRepair(found) : undefined;
  if (inner) kind?.each(value, (child, childKey) => underlay(inner, foundKind?.slot(found, childKey), child));
  map.append(key, inner?.close() ?? (isNone(found) ? value : found));
}

/** Gives items their stored order, unless the edit gave them another, and puts hidden items after their neighbours. */
export function arranging(
  order: readonly (number | [Packed])[],
  places: readonly number[],
  revive: Revive,
): Fix["apply"] {
  const found = places.filter((place) => place >= 0);
  const isAscending = (indexes: readonly number[]) => indexes.every((index, i) => index >= (indexes[i - 1] ?? 0));
  const shown = order.filter((item) => typeof item === "number");
  // A hidden item follows the shown one before it. If `[a, hidden]` comes back as `[b]`, then `b` is the heir to that.
  const taken = new Set(found);
  const heirs = places.map((place, mark) => (place < 0 && !taken.has(mark) ? mark : place));
  return (list) => {
    if (!isAscending(shown) && isAscending(found)) list.reorder(shown.map((mark) => places[mark]));
    const followers = new Map<unknown, unknown[]>();
    const indexes = [-1, ...list.keys];
    let neighbour: unknown = -1;
    for (const item of order) {
      if (typeof item !== "number") {
        const index = list.keys.length;
        list.append(index, revive(item[0]));
        if (!followers.get(neighbour)?.push(index)) followers.set(neighbour, [index]);
      } else if (Number(heirs[item]) < indexes.length - 1 && !isNone(list.get(heirs[item]))) neighbour = heirs[item];
    }
    list.reorder(indexes.flatMap((index) => [index, ...(followers.get(index) ?? [])]));
  };
}
