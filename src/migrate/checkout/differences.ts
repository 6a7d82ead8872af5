import { equals } from "../../data/deep/equals.js";
import type { InputValue } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isNone, same } from "../../data/values/none.js";
import { childOf, locationOfInput } from "./spot.js";

/** The value at a location, or `NONE`. */
export function valueUnder(root: unknown, location: readonly unknown[]): unknown {
  return location.reduce(childOf, root);
}

/** Whether a value of one view is in another, at the same place. */
export function isInView(input: InputValue, view: unknown): boolean {
  return equals(input.value, valueUnder(view, locationOfInput(input)));
}

/** The locations at which two values differ. Sequences of different lengths differ as a whole. */
export function differences(value: unknown, other: unknown, at: unknown[] = [], found: unknown[][] = []): unknown[][] {
  const [kind, otherKind] = [kindOf(value), kindOf(other)];
  const linesUp =
    kind?.family === "map" || (kind?.family === "sequence" && kind.size(value) === otherKind?.size(other));
  if (!kind || !linesUp || kind.family !== otherKind?.family) {
    if (!equals(value, other)) found.push([...at]);
    return found;
  }
  let shared = 0;
  kind.each(value, (child, key) => {
    const otherChild = childOf(other, key);
    if (!isNone(otherChild)) shared++;
    if (same(child, otherChild)) return;
    at.push(key);
    differences(child, otherChild, at, found);
    at.pop();
  });
  if (shared < otherKind.size(other))
    for (const key of otherKind.keys(other)) if (isNone(childOf(value, key))) found.push([...at, key]);
  return found;
}
