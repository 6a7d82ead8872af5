import type { Differ, Match } from "../../data/deep/differ.js";
import { movesIn, type Place } from "../../data/deep/moves.js";
import { owns } from "../../data/kinds/objects.js";
import { areAlike, type Change, childrenOf, isContainer, isMap, type OldValue, oldChild } from "./change.js";
import { areSimilar, isCommon, isStamp } from "./evidence.js";

// The differ finds equal values that went to another parent. A text needs more: a value that was wrapped or unwrapped in
// its place, and one that was moved and then edited, keep their comments too.

/** What comparing containers in their places could not pair. */
export interface Leftovers {
  readonly removed: OldValue[];
  readonly added: Change[];
  /** Old values whose member stays, with another kind of value. */
  readonly replaced: OldValue[];
  /** Members that count as renamed, unless one of the two turns out to have moved. */
  readonly renames: [OldValue, Change][];
  /** New scalars that equal an old one by chance, if any other new one does too. */
  readonly unlikely: Set<Change>;
}

/** A value's match in a tree of one level, which is how `movesIn` takes what is left over. */
function asMatch({ key, value }: OldValue | Change, side: "before" | "after"): Match {
  const none = { before: undefined, after: undefined };
  return { ...none, [side]: { key, index: 0, value }, reason: undefined, renamed: false, inOrder: false };
}

const hasOneChild = (value: unknown) => isContainer(value) && Object.keys(value).length === 1;

/** Whether a member with a new one's value is likely its source. A common value needs a like key, or `hasSupport`. */
function isLikelySource(origin: OldValue, change: Change, hasSupport: boolean): boolean {
  if (origin.key === change.key) return true;
  if (isStamp(change, origin)) return false;
  return hasSupport || !isCommon(change.value) || areSimilar(origin.key, change.key);
}

class Follower {
  readonly #taken = new Set<OldValue>();
  /** The old values that are gone from their places, and those of their parts that have been looked at. */
  readonly #gone: Set<OldValue>;
  readonly #parts = new Map<OldValue, Map<unknown, OldValue>>();
  readonly #replaced: Set<OldValue>;

  constructor(
    readonly leftovers: Leftovers,
    readonly compare: (change: Change) => void,
  ) {
    this.#replaced = new Set(leftovers.replaced);
    this.#gone = new Set([...leftovers.removed, ...leftovers.replaced]);
  }

  #part(parent: OldValue, key: unknown): OldValue {
    const parts = this.#parts.get(parent) ?? new Map<unknown, OldValue>();
    const part = parts.get(key) ?? oldChild(parent, typeof key === "number" ? key : String(key));
    this.#parts.set(parent, parts.set(key, part));
    this.#gone.add(part);
    return part;
  }

  #link(origin: OldValue, change: Change): void {
    this.#taken.add(origin);
    change.origin = origin;
    if (!this.#replaced.has(origin)) change.brought = origin;
  }

  #join(origin: OldValue, change: Change): void {
    this.#link(origin, change);
    change.inside = undefined;
    this.compare(change);
  }

  equalValues(differ: Differ): void {
    const { unlikely } = this.leftovers;
    const added = this.leftovers.added.filter((change) => !unlikely.has(change));
    const origins = new Map([...this.#gone].map((origin) => [asMatch(origin, "before"), origin]));
    const changes = new Map(added.map((change) => [asMatch(change, "after"), change]));
    const originAt = ({ parent, match, key }: Place): OldValue | undefined => {
      const container = parent && originAt(parent);
      return container ? this.#part(container, key) : origins.get(match);
    };
    const changeAt = ({ parent, match, index }: Place): Change | undefined => {
      const container = parent && changeAt(parent);
      return container ? childrenOf(container)[index] : changes.get(match);
    };
    const renamed = new Set<OldValue | Change>(
      this.leftovers.renames.filter(([, change]) => !unlikely.has(change)).flat(),
    );
    const moves = movesIn(differ, [...origins.keys(), ...changes.keys()]);
    const movers = new Map<Place | undefined, number>();
    for (const { from, to } of moves)
      for (const { parent } of [from, to]) movers.set(parent, (movers.get(parent) ?? 0) + 1);
    // A move explains why a parent came or went, if that has nothing else, or has others that moved.
    const explainsParent = ({ parent }: Place) =>
      parent !== undefined && (hasOneChild(parent.value) || movers.get(parent) !== 1);
    for (const { from, to } of moves) {
      const [origin, change] = [originAt(from), changeAt(to)];
      if (!origin || !change || (from.key !== to.key && (renamed.has(origin) || renamed.has(change)))) continue;
      const staysInMember = change.slot !== undefined || this.#replaced.has(origin);
      const areItems = typeof from.key === "number" && typeof to.key === "number";
      const hasSupport = staysInMember || areItems || explainsParent(from) || explainsParent(to);
      if (isLikelySource(origin, change, hasSupport)) this.#join(origin, change);
    }
  }

  renamedMembers(): void {
    for (const [origin, change] of this.leftovers.renames) {
      if (!this.#taken.has(origin) && !change.brought && !change.inside) this.#join(origin, change);
    }
  }

  /** From the inside out, a new container is taken for the old one that most of its children came from. */
  editedContainer(change: Change): void {
    if (change.origin || !change.inside) return;
    const votes = new Map<OldValue | undefined, number>();
    for (const child of change.inside) {
      this.editedContainer(child);
      if (child.brought) votes.set(child.brought.parent, (votes.get(child.brought.parent) ?? 0) + 1);
    }
    const [[origin] = []] = [...votes].sort((a, b) => b[1] - a[1]);
    if (!origin || !this.#gone.has(origin) || this.#taken.has(origin) || !areAlike(origin.value, change.value)) return;
    this.#link(origin, change);
    for (const child of change.inside) {
      if (child.brought || !isMap(origin.value) || !owns.call(origin.value, child.key)) continue;
      const part = this.#part(origin, child.key);
      if (!this.#taken.has(part) && !child.inside) this.#join(part, child);
    }
  }

  /** A member that was removed, and the only new one of its name, are one that was moved and given another value. */
  editedMembers(): void {
    const names = new Map<unknown, OldValue | undefined>();
    for (const origin of this.leftovers.removed) {
      if (typeof origin.key === "string" && !this.#taken.has(origin) && !this.#parts.has(origin)) {
        names.set(origin.key, names.has(origin.key) ? undefined : origin);
      }
    }
    const found = new Map<OldValue, Change | undefined>();
    const search = (change: Change): void => {
      if (change.origin || change.brought) return;
      const origin = change.slot || change.inside ? undefined : names.get(change.key);
      if (origin) found.set(origin, found.has(origin) ? undefined : change);
      else if (isContainer(change.value)) for (const child of childrenOf(change)) search(child);
    };
    if (names.size > 0) for (const change of this.leftovers.added) search(change);
    for (const [origin, change] of found) if (change) this.#join(origin, change);
  }

  /** The only old member and the only new one with some text, as `"80"` and `80`, are one that was moved and converted. */
  convertedMembers(): void {
    const origins = new Map<string, OldValue | undefined>();
    const gather = (origin: OldValue): void => {
      const { key, value } = origin;
      if (this.#taken.has(origin) || typeof key === "number") return;
      if (isMap(value)) for (const name of Object.keys(value)) gather(this.#part(origin, name));
      else if (!isContainer(value)) origins.set(String(value), origins.has(String(value)) ? undefined : origin);
    };
    const found = new Map<OldValue, Change | undefined>();
    const search = (change: Change, isAlone: boolean): void => {
      const { value } = change;
      if (change.origin || change.brought) return;
      if (isContainer(value)) {
        const children = childrenOf(change);
        for (const child of children) search(child, children.length === 1);
        return;
      }
      const origin = change.slot ? undefined : origins.get(String(value));
      if (origin && typeof origin.value !== typeof value && isLikelySource(origin, change, isAlone))
        found.set(origin, found.has(origin) ? undefined : change);
    };
    for (const origin of this.leftovers.removed) gather(origin);
    if (origins.size > 0) for (const change of this.leftovers.added) search(change, false);
    for (const [origin, change] of found) if (change) this.#join(origin, change);
  }
}

/** A member that comes from the container which its parent comes from did not move, and so keeps its place. */
function settle({ origin, inside = [] }: Change): void {
  for (const child of inside) {
    if (origin && child.brought?.parent === origin && !child.slot)
      [child.slot, child.brought] = [child.brought, undefined];
    settle(child);
  }
}

/** Gives new values the origins that they have elsewhere. `compare` fills in each that gets one. */
export function followMoves(
  differ: Differ,
  root: Change,
  leftovers: Leftovers,
  compare: (change: Change) => void,
): void {
  const follower = new Follower(leftovers, compare);
  follower.equalValues(differ);
  follower.renamedMembers();
  for (const change of leftovers.added) follower.editedContainer(change);
  follower.editedMembers();
  follower.convertedMembers();
  settle(root);
}
