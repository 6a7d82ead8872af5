import { equals, leavesEqual } from "../../data/deep/equals.js";
import { ownValue, type PlainObject } from "../../data/kinds/objects.js";
import { isExactNumber } from "../../data/values/leaves.js";
import { same } from "../../data/values/none.js";

/** A key of an object, or an index of an array. */
export type JsonKey = string | number;

/** A value of the old document, with the way to it. */
export interface OldValue {
  readonly parent: OldValue | undefined;
  readonly key: JsonKey;
  readonly value: unknown;
}

/** A member that has become part of another. If it `isDissolved`, the loose comments inside it come along too. */
export interface Gathered {
  readonly member: OldValue;
  isDissolved: boolean;
}

/** A value of the new document, and what it keeps of the old text. */
export interface Change {
  readonly key: JsonKey;
  readonly value: unknown;
  /** The member whose place and comments it has, in the container that its parent comes from. */
  slot: OldValue | undefined;
  /** The value whose text it starts from. Without one it is written anew. */
  origin: OldValue | undefined;
  /** A member from elsewhere whose comments it brings along. */
  brought: OldValue | undefined;
  /** More members whose comments it takes, as lines above it. Only a plan makes one member of several. */
  gathered: readonly Gathered[];
  /** For want of an `origin`, the values that it copies or was computed from. They give it a spelling and a tag. */
  models: readonly OldValue[];
  /** Whether a plan said where it comes from, so that nothing about it is guessed. */
  isKnown: boolean;
  /** Whether the text of `origin`, or of its model, will do as it is. */
  kept: boolean;
  /** Whether the YAML anchor of `origin` stays behind, with the member that had this value. */
  leavesAnchor?: boolean;
  /** Its children, once they have been asked for. */
  inside: Change[] | undefined;
}

/** Whether a storable value is an object or an array. */
export function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null && !isExactNumber(value);
}

/** Whether a storable value is an object. */
export function isMap(value: unknown): value is PlainObject {
  return isContainer(value) && !Array.isArray(value);
}

/** Whether two values are both objects, or both arrays. */
export function areAlike(a: unknown, b: unknown): boolean {
  return isContainer(a) && isContainer(b) && Array.isArray(a) === Array.isArray(b);
}

const NOTHING: readonly never[] = [];

/** A value that starts from the old one in its place, or from nothing. */
export function changeOf(key: JsonKey, value: unknown, slot?: OldValue): Change {
  return {
    key,
    value,
    slot,
    origin: slot,
    brought: undefined,
    gathered: NOTHING,
    models: NOTHING,
    isKnown: false,
    kept: false,
    inside: undefined,
  };
}

/** Whether a change takes comments from any other member than the one in its place. */
export function bringsComments({ brought, gathered }: Change): boolean {
  return brought !== undefined || gathered.length > 0;
}

/** Whether a scalar's text can stay. An exact number has a spelling of its own, which may be the change. */
export function keepsSpelling(before: unknown, after: unknown): boolean {
  if (same(before, after)) return true;
  if (isExactNumber(after)) return isExactNumber(before) && before.digits === after.digits;
  return typeof before !== typeof after && leavesEqual(before, after);
}

/** The children of a change. A scalar has none. */
export function childrenOf(change: Change): Change[] {
  const { value } = change;
  if (!isContainer(value)) return [];
  change.inside ??= Array.isArray(value)
    ? value.map((item, index) => changeOf(index, item))
    : Object.entries(value).map(([key, child]) => changeOf(key, child));
  return change.inside;
}

/** The child of an old container. */
export function oldChild(parent: OldValue, key: JsonKey): OldValue {
  return { parent, key, value: Reflect.get(Object(parent.value), key) };
}

/** Where two storable values first differ. */
export function firstDifference(a: unknown, b: unknown): JsonKey[] {
  if (!areAlike(a, b)) return [];
  const key = Object.keys({ ...Object(a), ...Object(b) }).find((name) => !equals(ownValue(a, name), ownValue(b, name)));
  if (key === undefined) return [];
  return [Array.isArray(a) ? Number(key) : key, ...firstDifference(ownValue(a, key), ownValue(b, key))];
}
