import { checkInteger } from "../data/access/arguments.js";
import { wrongReplacement } from "../data/access/describe.js";
import { standIn } from "../data/access/empty.js";
import { entryDetour, readEntry } from "../data/access/entries.js";
import { sequenceAt, splice } from "../data/access/ranges.js";
import { detour } from "../data/values/location.js";
import { isNil, isNone, NONE, sameItems, withoutNone } from "../data/values/none.js";
import { visitor } from "../path/visiting.js";
import type { Navigator } from "../types/steps.js";
import { Reordering } from "./reordering.js";

function checkedIndex(step: string, index: unknown, first: number, length: number): number {
  if (typeof index === "number" && Number.isInteger(index) && index >= first && index < first + length) {
    return index - first;
  }
  throw wrongReplacement(step, `an index from ${first} to ${first + length - 1}`, index);
}

/**
 * The index itself, if the sequence has it. A new index moves the item there, and `NONE` removes the item.
 *
 * @example
 * setval(indexNav(0), 2, ["a", "b", "c"]); // => ["b", "c", "a"]
 */
export function indexNav(index: number): Navigator<["index"]> {
  checkInteger("indexNav", index);
  return visitor({
    name: "indexNav",
    args: [index],
    select(value, visit, name, host) {
      const [kind, sequence] = sequenceAt(name, value, host);
      return kind.get(sequence, index) !== NONE && visit(index, detour(name));
    },
    transform(value, visit, name, host) {
      const [kind, sequence] = sequenceAt(name, value, host);
      const item = kind.get(sequence, index);
      const wanted = item === NONE ? index : visit(index, detour(name));
      if (wanted === index) return value;
      const rest = kind.remove(sequence, index);
      if (wanted === NONE) return rest;
      const target = checkedIndex(name, wanted, 0, kind.size(sequence));
      return splice(kind, rest, target, target, [item]);
    },
  });
}

function indexedNavigator(name: string, args: readonly unknown[] | undefined, first: number): Navigator<never> {
  return visitor({
    name,
    args,
    select(value, visit, _, host) {
      const [kind, sequence] = sequenceAt(name, value, host);
      let index = first;
      kind.each(sequence, (item, key) => visit(standIn([index++, item], sequence), entryDetour(name, key)));
    },
    transform(value, visit, _, host) {
      const [kind, sequence] = sequenceAt(name, value, host);
      // As in Specter, an item sees its index after the moves of those before it. Removals wait until the end.
      const removed = new Set<number>();
      let moves: Reordering | undefined;
      let length = 0;
      const inPlace = kind.map(sequence, (before, key) => {
        const original = Number(key);
        const at = moves ? moves.indexOf(original) : original;
        const given = isNil(before) ? standIn([first + at, before], sequence) : [first + at, before];
        const pair = readEntry(name, visit(given, entryDetour(name, original)));
        const item = isNone(pair[0]) ? NONE : pair[1];
        if (isNone(item)) removed.add(original);
        if (isNone(item) || pair[0] === first + at) moves?.move(original, at);
        else {
          length ||= kind.size(sequence);
          moves ??= new Reordering(length);
          moves.move(original, checkedIndex(name, pair[0], first, length));
        }
        return item;
      });
      if (moves === undefined) return inPlace === sequence ? value : inPlace;
      const kept = kind.values(inPlace).values();
      const written = Array.from({ length }, (_, original) => (removed.has(original) ? NONE : kept.next().value));
      const result = withoutNone(moves.arrange(written));
      return sameItems(result, kind.values(sequence)) ? value : kind.build(sequence, result, []);
    },
  });
}

/**
 * Each `[index, item]` of a sequence, counting from `start`. A new index moves the item.
 *
 * @example
 * select(indexedVals(1), ["a", "b"]); // => [[1, "a"], [2, "b"]]
 */
export function indexedVals(start: number): Navigator<["indexed"]> {
  checkInteger("indexedVals", start);
  return indexedNavigator("indexedVals", [start], start);
}

/**
 * Each `[index, item]` of a sequence. A new index moves the item.
 *
 * @example
 * setval([INDEXED_VALS, FIRST], 0, ["a", "b", "c"]); // => ["c", "b", "a"]
 */
export const INDEXED_VALS: Navigator<["indexed"]> = /* @__PURE__ */ indexedNavigator("INDEXED_VALS", undefined, 0);
