import { lookupName } from "../access/names.js";
import { kindOf } from "../kinds/kinds.js";
import { isObject } from "../values/leaves.js";
import { isVacant, same } from "../values/none.js";
import { Contents } from "./contents.js";
import { type Label, Pairing } from "./pairing.js";
import { bareSpelling } from "./spelling.js";

/**
 * Why two children are taken for the same one.
 * - `key`: members of maps under one key.
 * - `spelling`: members whose keys differ only in case and punctuation, as `user_id` and `userId` do.
 * - `id`: items that agree in the keys of `identifyBy`, as no other item does.
 * - `content`: equal values, or members whose values differ only in the names of keys. Where several are equal, their
 *   order chose among them.
 * - `likeness`: containers that hold values which no other candidate holds.
 * - `position`: items that are left over between the same neighbours. That is a guess, and they may even be equal.
 */
export type Reason = "key" | "spelling" | "id" | "content" | "likeness" | "position";

/** A child of a container. `index` is its position, also in a map. */
export interface Child {
  readonly key: unknown;
  readonly index: number;
  readonly value: unknown;
}

/** What became of one child. It was added if it has no `before`, removed if it has no `after`, and else it has both. */
export interface Match {
  readonly before: Child | undefined;
  readonly after: Child | undefined;
  readonly reason: Reason | undefined;
  /** Whether it is a member of a map that has another key afterwards. */
  readonly renamed: boolean;
  /** Whether it is among the most pairs that kept their order. Any other pair was reordered. */
  readonly inOrder: boolean;
}

type Sides = readonly [readonly unknown[], readonly unknown[]];

/**
 * Says what moved between two values, of any kinds, in near-linear time. What both share by identity is not compared.
 * Use one for a whole job, since it remembers what it has read, and call it inside `surfacing`, since a cycle is a fault.
 *
 * `children` compares one level, and `movesIn` (moves.ts) finds what went to another parent.
 */
export class Differ {
  /** `contents.of(a) === contents.of(b)` is `equals(a, b)`, in constant time once both have been read. */
  readonly contents = new Contents();
  readonly #shapes = new Contents(true);

  /** `identifyBy` names the keys that tell items apart. Two items with different ids never pair up. */
  constructor(readonly identifyBy: readonly string[] = []) {}

  /** A text that items share if they agree in the keys of `identifyBy`, or `undefined` for one that has none of them. */
  idOf(item: unknown): string | undefined {
    const kind = kindOf(item);
    if (kind?.family !== "map") return undefined;
    const parts = this.identifyBy.map((name) => lookupName(kind, item, name));
    return parts.every(isVacant)
      ? undefined
      : parts.map((part) => (isVacant(part) ? "" : this.contents.of(part))).join();
  }

  /**
   * What became of the children of two maps or two sequences, or `undefined` for any other two values. The matches are
   * in the order of `after`, and a removed child follows the one that it followed before. Paired values may differ.
   */
  children(before: unknown, after: unknown): Match[] | undefined {
    const kind = kindOf(before);
    const afterKind = kindOf(after);
    if (!kind || kind.family !== afterKind?.family || kind.family === "set") return undefined;
    const values: Sides = [kind.values(before), afterKind.values(after)];
    const keys: Sides | undefined = kind.family === "map" ? [kind.keys(before), afterKind.keys(after)] : undefined;
    const pairing = new Pairing<Reason>(values[0].length, values[1].length);
    if (keys) this.#pairMembers(pairing, keys, values);
    else this.#pairItems(pairing, values);
    return matchesOf(pairing, keys !== undefined, (index, side) => ({
      key: keys ? keys[side][index] : index,
      index,
      value: values[side][index],
    }));
  }

  #pairMembers(pairing: Pairing<Reason>, keys: Sides, values: Sides): void {
    for (let i = 0; i < keys[0].length && keys[0][i] === keys[1][i]; i++) pairing.join(i, i, "key");
    pairing.byLabel("key", (index, side) => this.contents.of(keys[side][index]));
    pairing.byLabel("spelling", (index, side) => bareSpelling(keys[side][index]), true);
    pairing.byLabel("content", (index, side) => (isObject(values[side][index]) ? values[side][index] : undefined));
    for (const contents of [this.contents, this.#shapes]) {
      if (pairing.done) return;
      const gapOf = pairing.gaps();
      const contentOf: Label = (index, side) => contents.of(values[side][index], keys[side][index]);
      pairing.byLabel("content", (index, side) => `${gapOf(index, side)} ${contentOf(index, side)}`);
      pairing.byLabel("content", contentOf);
    }
    this.#pairAlike(pairing, values);
  }

  #pairItems(pairing: Pairing<Reason>, items: Sides): void {
    if (this.identifyBy.length > 0) {
      const ids = [items[0].map((item) => this.idOf(item)), items[1].map((item) => this.idOf(item))] as const;
      pairing.byLabel("id", (index, side) => ids[side][index], true);
      pairing.allows = (i, j) => ids[0][i] === ids[1][j] || ids[0][i] === undefined || ids[1][j] === undefined;
    }
    const joinSame = (i: number, j: number) => {
      const fits = pairing.partners[0][i] === -1 && pairing.partners[1][j] === -1 && same(items[0][i], items[1][j]);
      if (fits) pairing.join(i, j, "content");
      return fits;
    };
    for (let i = 0; joinSame(i, i); ) i++;
    for (let i = 1; joinSame(items[0].length - i, items[1].length - i); ) i++;
    pairing.byLabelInOrder("content", (index, side) => (isObject(items[side][index]) ? items[side][index] : undefined));
    if (pairing.done) return;
    const [[i = 0, ...rivals], [j = 0, ...others]] = [pairing.left(0), pairing.left(1)];
    // One edit in a long list is common, and its item may be large.
    if (rivals.length + others.length === 0 && i === j) pairing.join(i, j, "position");
    pairing.byLabelInOrder("content", (index, side) => this.contents.of(items[side][index], index));
    this.#pairAlike(pairing, items);
    if (!pairing.done) pairing.byLabel("position", pairing.gaps());
  }

  #pairAlike(pairing: Pairing<Reason>, values: Sides): void {
    for (const family of ["map", "sequence"]) {
      pairing.byTraits("likeness", (index, side) =>
        kindOf(values[side][index])?.family === family ? this.contents.traitsOf(values[side][index]) : [],
      );
    }
  }
}

function matchesOf(pairing: Pairing<Reason>, keyed: boolean, childAt: (index: number, side: 0 | 1) => Child): Match[] {
  const [forward, backward] = pairing.partners;
  const inOrder = pairing.inOrder();
  const matches: Match[] = [];
  const addRemovedFrom = (start: number) => {
    for (let i = start; forward[i] === -1; i++) {
      matches.push({ before: childAt(i, 0), after: undefined, reason: undefined, renamed: false, inOrder: false });
    }
  };
  addRemovedFrom(0);
  for (const [j, i] of backward.entries()) {
    const before = i < 0 ? undefined : childAt(i, 0);
    const reason = before && pairing.reasons[i];
    const renamed = keyed && i >= 0 && reason !== "key";
    matches.push({ before, after: childAt(j, 1), reason, renamed, inOrder: i >= 0 && inOrder[i] === true });
    if (before) addRemovedFrom(i + 1);
  }
  return matches;
}
