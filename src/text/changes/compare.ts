import { Differ, type Match } from "../../data/deep/differ.js";
import { leavesEqual } from "../../data/deep/equals.js";
import { isExactNumber } from "../../data/values/leaves.js";
import { same, sameItems } from "../../data/values/none.js";
import { areAlike, type Change, changeOf, isContainer, type Key, type Origin } from "./change.js";
import { followMoves, type Leftovers } from "./follow.js";

/** Whether a scalar's text can stay. An exact number has a spelling of its own, which may be the change. */
function keepsSpelling(before: unknown, after: unknown): boolean {
  if (isExactNumber(after)) return isExactNumber(before) && before.digits === after.digits;
  return typeof before !== typeof after && leavesEqual(before, after);
}

/** The keys of two containers, if their children pair up by position beyond doubt. Most edits need no more. */
function commonKeys(before: object, after: object): readonly Key[] | undefined {
  if (Array.isArray(before) && Array.isArray(after)) {
    if (before.length !== after.length) return undefined;
    const first = before.findIndex((item, index) => !same(item, after[index]));
    return first === before.findLastIndex((item, index) => !same(item, after[index])) ? [...before.keys()] : undefined;
  }
  const keys = Object.keys(before);
  return sameItems(keys, Object.keys(after)) ? keys : undefined;
}

const asKey = (key: unknown): Key => (typeof key === "number" ? key : String(key));

/** Whether a member that went, and a new one in its place, look like one that got another name and another value. */
function looksRenamed(gone: Origin, added: Change): boolean {
  const [a = "", b = ""] = [gone.key, added.key].map((key) => String(key).toLowerCase());
  const sharesName = Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a));
  return (
    sharesName || (!isContainer(gone.value) && !isContainer(added.value) && String(gone.value) === String(added.value))
  );
}

const noLeftovers = (): Leftovers => ({ removed: [], added: [], replaced: [], renames: [] });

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
      const keys = commonKeys(before, value);
      const inside = keys ? this.#inPlace(origin, before, value, keys) : this.#paired(origin, value);
      for (const child of inside) this.compare(child);
      change.kept =
        inside.every(
          (child, index) => child.kept && child.slot?.key === (typeof child.key === "number" ? index : child.key),
        ) &&
        (keys !== undefined || inside.length === Object.keys(before).length);
      change.inside = change.kept ? undefined : inside;
    } else if (isContainer(before) || isContainer(value)) {
      change.origin = undefined;
      this.leftovers.replaced.push(origin);
      this.leftovers.added.push(change);
    } else {
      change.kept = keepsSpelling(before, value);
      if (!change.kept) change.origin = undefined;
    }
  }

  #inPlace(parent: Origin, before: object, after: object, keys: readonly Key[]): Change[] {
    const [olds, values] = [Object.values(before), Object.values(after)];
    return keys.map((key, index) => changeOf(key, values[index], { parent, key, value: olds[index] }));
  }

  #paired(parent: Origin, value: unknown): Change[] {
    const { removed, added, renames } = this.leftovers;
    const inside: Change[] = [];
    let last: Origin | undefined;
    const matches: Match[] = this.differ.children(parent.value, value) ?? [];
    for (const { before, after, renamed, reason } of matches) {
      const slot = before && { parent, key: asKey(before.key), value: before.value };
      // An equal scalar under another key may be chance, so a move under its own key comes first.
      const isDoubtful = renamed && reason === "content" && !isContainer(after?.value);
      const change = after && changeOf(asKey(after.key), after.value, isDoubtful ? undefined : slot);
      if (change) inside.push(change);
      if (slot && !change?.slot) removed.push(slot);
      if (change && !change.slot) {
        added.push(change);
        if (slot) renames.push([slot, change]);
        else if (last && typeof last.key === "string" && looksRenamed(last, change)) renames.push([last, change]);
      }
      last = change ? undefined : slot;
    }
    return inside;
  }
}

/** What a storable result keeps of a document. Call it inside `surfacing`. */
export function changesBetween(document: unknown, result: unknown): Change {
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
