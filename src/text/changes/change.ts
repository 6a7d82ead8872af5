import { equals } from "../../data/deep/equals.js";
import { ownValue, type PlainObject } from "../../data/kinds/objects.js";
import { isExactNumber } from "../../data/values/leaves.js";

/** A key of an object, or an index of an array. */
export type JsonKey = string | number;

/** A value of the old document, with the way to it. */
export interface OldValue {
  readonly parent: OldValue | undefined;
  readonly key: JsonKey;
  readonly value: unknown;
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
  /** Whether the text of `origin` will do as it is. */
  kept: boolean;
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

/** A value that starts from the old one in its place, or from nothing. */
export function changeOf(key: JsonKey, value: unknown, slot?: OldValue): Change {
  return { key, value, slot, origin: slot, brought: undefined, kept: false, inside: undefined };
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
export function originIn(parent: OldValue, key: JsonKey): OldValue {
  return { parent, key, value: Reflect.get(Object(parent.value), key) };
}

/** Where two storable values first differ. */
export function firstDifference(a: unknown, b: unknown): JsonKey[] {
  if (!areAlike(a, b)) return [];
  const key = Object.keys({ ...Object(a), ...Object(b) }).find((name) => !equals(ownValue(a, name), ownValue(b, name)));
  if (key === undefined) return [];
  return [Array.isArray(a) ? Number(key) : key, ...firstDifference(ownValue(a, key), ownValue(b, key))];
}
