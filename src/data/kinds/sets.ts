import type { Set as ImmutableSet } from "immutable";
import { fault } from "../values/fault.js";
import { emptiesLike } from "../values/immutable.js";
import { NONE } from "../values/none.js";
import type { Kind } from "./kind.js";
import { mapItems } from "./sequences.js";

/** What native and persistent sets have in common. */
interface AnySet extends Iterable<unknown> {
  readonly size: number;
  has(member: unknown): boolean;
}

function isPersistentSet(kind: Kind, _set: unknown): _set is ImmutableSet<unknown> {
  return kind === PERSISTENT_SET || kind === ORDERED_SET;
}

function setKind(
  label: string,
  persistent: boolean,
  from: (members: readonly unknown[], like: AnySet) => AnySet,
): Kind<AnySet> {
  const kind: Kind<AnySet> = {
    label,
    family: "set",
    persistent,
    size: (set) => set.size,
    slot: (_, member) => member,
    get: (set, member) => (set.has(member) ? member : NONE),
    set(set, member, value) {
      if (!set.has(member)) throw fault((at) => `Use NONE_ELEM to add to the set at ${at}`);
      // With no order to keep, the rest of the set can be shared.
      if (kind === PERSISTENT_SET && isPersistentSet(kind, set)) return set.remove(member).add(value);
      const wanted = from([member], set);
      return kind.map(set, (item) => (wanted.has(item) ? value : item));
    },
    remove: (set, member) => (isPersistentSet(kind, set) ? set.remove(member) : kind.set(set, member, NONE)),
    keys: (set) => kind.values(set),
    values: (set) => (isPersistentSet(kind, set) ? set.toArray() : [...set]),
    each(set, visit) {
      for (const member of set) if (visit(member, member)) return true;
      return false;
    },
    map(set, visit) {
      const before = kind.values(set);
      const after = mapItems(before, (member) => visit(member, member));
      return after === before ? set : from(after, set);
    },
    build: (like, members) => from(members, like),
  };
  return kind;
}

/** Immutable's `Set`. */
export const PERSISTENT_SET: Kind<AnySet> = /* @__PURE__ */ setKind("a Set", true, (members, like) =>
  emptiesLike(like).set.union(members),
);

/** Immutable's `OrderedSet`. */
export const ORDERED_SET: Kind<AnySet> = /* @__PURE__ */ setKind("an OrderedSet", true, (members, like) =>
  emptiesLike(like).orderedSet.union(members),
);

/** The native `Set`. */
export const NATIVE_SET = /* @__PURE__ */ setKind("a native Set", false, (members) => new Set(members));

/** A set with one more member. */
export function withMember(kind: Kind, set: unknown, member: unknown): unknown {
  if (!isPersistentSet(kind, set)) {
    return kind.get(set, member) === NONE ? kind.build(set, [...kind.values(set), member], []) : set;
  }
  // An equal member that is there already stays.
  const larger = set.add(member);
  return larger.size > set.size ? larger : set;
}
