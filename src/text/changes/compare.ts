import { Differ, type Match } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { same } from "../../data/values/none.js";
import { areAlike, type Change, changeOf, isContainer, type JsonKey, keepsSpelling, type OldValue } from "./change.js";
import { areSimilar, isCommon, isCommonInMap, isStamp, sharesName } from "./evidence.js";
import { followMoves, type Leftovers } from "./follow.js";
import { keysInPlace } from "./in-place.js";

/** Whether a container's only child equals another container. Their own children then only seem to correspond. */
function wraps(outer: object, inner: object): boolean {
  const children = Object.values(outer);
  return children.length === 1 && Object.keys(inner).length > 0 && equals(children[0], inner);
}

/** The pairs that have as many members with unchanged keys ahead of them as they had. */
function pairsInPlace(matches: readonly Match[]): Set<Match> {
  const staysAhead = (side: "before" | "after") => {
    const pairs = matches.filter(({ before, after }) => before && after);
    pairs.sort((a, b) => (a[side]?.index ?? 0) - (b[side]?.index ?? 0));
    let count = 0;
    return new Map(pairs.map((match) => [match, match.renamed ? count : count++]));
  };
  const [before, after] = [staysAhead("before"), staysAhead("after")];
  return new Set([...before.keys()].filter((match) => before.get(match) === after.get(match)));
}

/** Whether a list's one shifted item more likely lost a large part to its neighbour, while both stayed in place. */
function onlySeemsShifted(matches: readonly Match[]): boolean {
  const shifted = matches.filter(({ before, after }) => before?.index !== after?.index);
  const count = (side: "before" | "after") => shifted.filter((match) => match[side]).length;
  return (
    shifted.length === 3 &&
    count("before") === 2 &&
    count("after") === 2 &&
    shifted.some(({ reason }) => reason === "likeness")
  );
}

const asKey = (key: unknown): JsonKey => (typeof key === "number" ? key : String(key));

/** Whether a member that went, and a new one in its place, look like one that got another name and another value. */
function looksRenamed(gone: OldValue, added: Change): boolean {
  return (
    sharesName(gone.key, added.key) ||
    (!isContainer(gone.value) && !isContainer(added.value) && String(gone.value) === String(added.value))
  );
}

const noLeftovers = (): Leftovers => ({ removed: [], added: [], replaced: [], renames: [], unlikely: new Set() });

class Comparison {
  leftovers = noLeftovers();
  #differ: Differ | undefined;

  get differ(): Differ {
    this.#differ ??= new Differ();
    return this.#differ;
  }

  /** Fills in a change that has been given its origin. */
  compare(change: Change): void {
    const { origin, value } = change;
    if (origin === undefined) return;
    const before = origin.value;
    if (same(before, value)) change.kept = true;
    else if (isContainer(before) && isContainer(value) && areAlike(before, value)) {
      const keys = keysInPlace(before, value);
      const isDoubtful = origin.parent && (keys === undefined || (keys.length === 1 && Array.isArray(value)));
      if (isDoubtful && (wraps(value, before) || wraps(before, value))) {
        this.#replace(origin, change);
        return;
      }
      const inside = keys ? this.#inPlace(origin, before, value, keys) : this.#paired(origin, before, value);
      for (const child of inside) this.compare(child);
      change.kept =
        inside.every(
          (child, index) => child.kept && child.slot?.key === (typeof child.key === "number" ? index : child.key),
        ) &&
        (keys !== undefined || inside.length === Object.keys(before).length);
      change.inside = change.kept ? undefined : inside;
    } else if (isContainer(before) || isContainer(value)) this.#replace(origin, change);
    else {
      change.kept = keepsSpelling(before, value);
      if (!change.kept) change.origin = undefined;
    }
  }

  #replace(origin: OldValue, change: Change): void {
    change.origin = undefined;
    this.leftovers.replaced.push(origin);
    this.leftovers.added.push(change);
  }

  #inPlace(parent: OldValue, before: object, after: object, keys: readonly JsonKey[]): Change[] {
    const [olds, values] = [Object.values(before), Object.values(after)];
    const newKeys = Array.isArray(after) ? keys : Object.keys(after);
    return keys.map((key, index) =>
      changeOf(newKeys[index] ?? key, values[index], { parent, key, value: olds[index] }),
    );
  }

  #paired(parent: OldValue, old: object, value: object): Change[] {
    const { removed, added, renames, unlikely } = this.leftovers;
    const inside: Change[] = [];
    let last: OldValue | undefined;
    const matches = this.differ.children(old, value) ?? [];
    if (Array.isArray(value) && onlySeemsShifted(matches)) return this.#inPlace(parent, old, value, [...value.keys()]);
    let inPlace: Set<Match> | undefined;
    for (const match of matches) {
      const { before, after, renamed, reason, inOrder } = match;
      const slot = before && { parent, key: asKey(before.key), value: before.value };
      // An equal scalar under another key may be chance, so a move under its own key comes first.
      const isDoubtful = renamed && reason === "content" && (!isContainer(after?.value) || isCommon(after.value));
      const change = after && changeOf(asKey(after.key), after.value, isDoubtful ? undefined : slot);
      if (change) inside.push(change);
      if (slot && !change?.slot) removed.push(slot);
      if (change && !change.slot) {
        added.push(change);
        let equal = slot;
        // JavaScript puts a key that is a whole number first, so its place says nothing.
        const hasPlace = slot && ![slot.key, change.key].some((key) => /^\d+$/.test(String(key)));
        if (hasPlace && isCommonInMap(slot.value) && !areSimilar(slot.key, change.key)) {
          inPlace ??= pairsInPlace(matches);
          if (!inPlace.has(match)) equal = undefined;
        }
        const gone = equal ?? (typeof last?.key === "string" && looksRenamed(last, change) ? last : undefined);
        const stamps = isStamp(change, gone);
        if (gone && !stamps) renames.push([gone, change]);
        if (stamps || (slot && !inOrder)) unlikely.add(change);
      }
      last = change ? undefined : slot;
    }
    return inside;
  }
}

/** Guesses what a storable result keeps of a document. Call it inside `surfacing`. */
export function guessedChanges(document: unknown, result: unknown): Change {
  const root = changeOf("", result, { parent: undefined, key: "", value: document });
  const comparison = new Comparison();
  comparison.compare(root);
  const { removed, added, replaced } = comparison.leftovers;
  if (added.length > 0 && removed.length + replaced.length > 0) {
    const leftovers = comparison.leftovers;
    comparison.leftovers = noLeftovers();
    followMoves(comparison.differ, root, leftovers, (change) => comparison.compare(change));
  }
  return root;
}
