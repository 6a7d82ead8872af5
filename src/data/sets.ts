import { Set as ImmutableSet, OrderedSet } from "immutable";
import { fault } from "./fault.js";
import type { Kind } from "./kind.js";
import { NONE } from "./none.js";
import { mapItems } from "./sequences.js";

/** What native and persistent sets have in common. */
export interface AnySet extends Iterable<unknown> {
  readonly size: number;
  has(member: unknown): boolean;
}

/** A set kind, which can also gain a member. */
export interface SetKind<C = unknown> extends Kind<C> {
  add(set: C, member: unknown): C;
}

function setKind<C extends AnySet>(
  label: string,
  persistent: boolean,
  from: (members: readonly unknown[]) => C,
  add: (set: C, member: unknown) => C,
  remove: (set: C, member: unknown) => C,
): SetKind<C> {
  return {
    label,
    family: "set",
    persistent,
    size: (set) => set.size,
    slot: (_, member) => member,
    get: (set, member) => (set.has(member) ? member : NONE),
    set(set, member, value) {
      if (!set.has(member)) throw fault((at) => `A key cannot add to ${label} at ${at}. Use NONE_ELEM`);
      if (persistent && !OrderedSet.isOrderedSet(set)) return add(remove(set, member), value);
      const same = from([member]);
      return from(Array.from(set, (item) => (same.has(item) ? value : item)));
    },
    remove,
    add: (set, member) => (set.has(member) ? set : add(set, member)),
    keys: (set) => [...set],
    values: (set) => [...set],
    each(set, visit) {
      for (const member of set) if (visit(member, member)) return true;
      return false;
    },
    map(set, visit) {
      const before = [...set];
      const after = mapItems(before, (member) => visit(member, member));
      return after === before ? set : from(after);
    },
    build: (_, members) => from(members),
  };
}

function persistentSetKind(label: string, from: (members: readonly unknown[]) => ImmutableSet<unknown>) {
  return setKind(
    label,
    true,
    from,
    (set, member) => set.add(member),
    (set, member) => set.remove(member),
  );
}

/** Immutable's `Set`. */
export const PERSISTENT_SET = /* @__PURE__ */ persistentSetKind("a Set", (members) => ImmutableSet(members));

/** Immutable's `OrderedSet`. */
export const ORDERED_SET = /* @__PURE__ */ persistentSetKind("an OrderedSet", (members) => OrderedSet(members));

/** The native `Set`. */
export const NATIVE_SET = /* @__PURE__ */ setKind(
  "a native Set",
  false,
  (members) => new Set(members),
  (set, member) => new Set(set).add(member),
  (set, member) => {
    const result = new Set(set);
    result.delete(member);
    return result;
  },
);
