import type { Kind } from "../data/kinds/kind.js";
import { NONE } from "../data/values/none.js";
import type { LocationTree } from "../path/location-tree.js";

/** What some paths match from here down, on each side. */
export type Marks = readonly [actual: LocationTree | undefined, expected: LocationTree | undefined];

/** What is special about the values that are being compared. */
export interface Rules {
  readonly ignored: Marks;
  readonly unordered: Marks;
  /** By how much two numbers may differ. */
  readonly tolerance: number;
  /** Whether only the expected side says what is ignored. The actual side's marks then excuse only what is new. */
  readonly byExpected?: boolean;
  /** Whether this is inside a matcher, where JSON may stand for keywords and instances, and `undefined` is absent. */
  readonly inMatcher?: boolean;
}

/** The rules one level down, where each side has its own key. */
export function below(rules: Rules, actualKey: unknown, expectedKey: unknown): Rules {
  const down = ([actual, expected]: Marks): Marks => [
    actual?.children.get(actualKey),
    expected?.children.get(expectedKey),
  ];
  return [...rules.ignored, ...rules.unordered].some(Boolean)
    ? { ...rules, ignored: down(rules.ignored), unordered: down(rules.unordered) }
    : rules;
}

/** Whether a path ends here, on either side. */
export function isMarked([actual, expected]: Marks): boolean {
  return actual?.matched === true || expected?.matched === true;
}

/** Whether the values here may differ. */
export function isIgnored(expected: unknown, { ignored, byExpected }: Rules): boolean {
  return byExpected && expected !== NONE ? ignored[1]?.matched === true : isMarked(ignored);
}

/** One side of a comparison of containers. */
export interface Side {
  readonly keys: readonly unknown[];
  readonly values: readonly unknown[];
}

/** A container as a side. With no kind, the side is empty. */
export function sideOf(kind: Kind | undefined, container: unknown): Side {
  return { keys: kind?.keys(container) ?? [], values: kind?.values(container) ?? [] };
}

/** A side without the items that are ignored whole. */
export function withoutIgnored(side: Side, tree: LocationTree | undefined): Side {
  const isKept = (_: unknown, index: number) => !tree?.children.get(side.keys[index])?.matched;
  return tree ? { keys: side.keys.filter(isKept), values: side.values.filter(isKept) } : side;
}
