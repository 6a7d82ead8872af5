import type { Origin } from "../../data/deep/origins.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { NONE } from "../../data/values/none.js";
import type { BaseSpot } from "./spot.js";

// `add(["profile", "avatar"], null)` makes `profile` where it is absent, and going back removes it with its last key. But
// a client that drops nulls sends `profile: {}`, in which the step finds nothing to undo. That parent must go too, unless
// a note says that it was stored.

/** Whether a value holds nothing but empty containers. No step makes a set. */
function isHollow(value: unknown): boolean {
  const kind = kindOf(value);
  return kind !== undefined && kind.family !== "set" && !kind.each(value, (child) => !isHollow(child));
}

/** Has a member removed if its repairs leave it empty. */
export function removeIfEmpty({ parent, key }: BaseSpot, applies = () => true): void {
  parent?.add({ isOn: true, apply: (map) => applies() && isEmptyContainer(map.get(key)) && map.replace(key, NONE) });
}

/** Has each parent that steps went through removed, if it ends up empty and no note has claimed it. */
export function removeMadeParents(holder: BaseSpot): void {
  const keys: unknown[] = [];
  function visit(origin: Origin, key: unknown): void {
    keys.push(key);
    origin.children?.forEach(visit);
    const spot = origin.isParent ? keys.reduce((parent: BaseSpot, step) => parent.child(step), holder) : undefined;
    keys.pop();
    if (spot && !spot.isItem && isHollow(spot.value)) removeIfEmpty(spot, () => !spot.isClaimed);
  }
  holder.origin.children?.forEach(visit);
}
