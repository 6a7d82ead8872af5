import { byMethods, persistentOrByMethods, writeChild } from "../compile/primitives.js";
import type { Template } from "../compile/template.js";
import { checkFunction, checkInteger } from "../data/access/arguments.js";
import { wrongReplacement } from "../data/access/describe.js";
import { checkRange, replacementItems, replaceRange, sequenceAt, slice, splice } from "../data/access/ranges.js";
import { IS_ARRAY, IS_LIST } from "../data/kinds/fast-paths.js";
import type { Visit } from "../data/kinds/kind.js";
import { type Detour, detour } from "../data/values/location.js";
import { isVacant, NONE, sameItems } from "../data/values/none.js";
import { visitor } from "../path/visiting.js";
import type { Callable, Navigator } from "../types/steps.js";

/** Gives a range's bounds from the sequence or string, and from its length. */
type Bounds = (value: unknown, length: number) => readonly [start: number, end: number];

function sliceDetour(step: string, start: number): Detour {
  return detour(step, (index) => (typeof index === "number" ? [start + index] : undefined));
}

function checkedBounds(step: string, bounds: Bounds, value: unknown, length: number) {
  const range = bounds(value, length);
  checkRange(step, range[0], range[1], length);
  return range;
}

function replaceText(step: string, text: string, [start, end]: ReturnType<Bounds>, visit: Visit): string {
  const after = visit(text.slice(start, end), detour(step));
  if (typeof after !== "string" && !isVacant(after)) throw wrongReplacement(step, "a string", after);
  return text.slice(0, start) + (isVacant(after) ? "" : after) + text.slice(end);
}

function rangeNavigator(name: string, args: readonly unknown[] | undefined, bounds: Bounds): Navigator<never> {
  return visitor({
    name,
    args,
    select(value, visit, _, host) {
      if (typeof value === "string") {
        return visit(value.slice(...checkedBounds(name, bounds, value, value.length)), detour(name));
      }
      const [kind, sequence] = sequenceAt(name, value, host);
      const [start, end] = checkedBounds(name, bounds, sequence, kind.size(sequence));
      return visit(slice(kind, sequence, start, end), sliceDetour(name, start));
    },
    transform(value, visit, _, host) {
      if (typeof value === "string") {
        return replaceText(name, value, checkedBounds(name, bounds, value, value.length), visit);
      }
      const [kind, sequence] = sequenceAt(name, value, host);
      const [start, end] = checkedBounds(name, bounds, sequence, kind.size(sequence));
      const before = slice(kind, sequence, start, end);
      const after = visit(before, sliceDetour(name, start));
      // A plain slice may have been edited in place, as `sort` does.
      if (after === before && kind.persistent) return value;
      // Nil does not say whether a sequence or a string is missing, so what is written decides.
      if (isVacant(value) && typeof after === "string") return after;
      const result = replaceRange(kind, sequence, start, end, replacementItems(name, after));
      return result === sequence ? value : result;
    },
  });
}

/**
 * The part of a sequence or string from `start` up to `end`. What replaces it may have any length.
 *
 * @example
 * setval(srange(1, 3), [0], [1, 2, 3, 4]); // => [1, 0, 4]
 */
export function srange(start: number, end: number): Navigator<["slice"]> {
  checkInteger("srange", start);
  checkInteger("srange", end);
  return rangeNavigator("srange", [start, end], () => [start, end]);
}

/**
 * As `srange`, with bounds that are computed from the value. `endOf` also gets the start.
 *
 * @example
 * select(srangeDynamic(() => 1, (text: string) => text.length - 1), "(ab)"); // => ["ab"]
 */
export function srangeDynamic(
  startOf: Callable<[value: unknown], number>,
  endOf: Callable<[value: unknown, start: number], number>,
): Navigator<["slice"]> {
  checkFunction("srangeDynamic", startOf);
  checkFunction("srangeDynamic", endOf);
  return rangeNavigator("srangeDynamic", [startOf, endOf], (value) => {
    const start = startOf(value);
    return [start, endOf(value, start)];
  });
}

/**
 * The empty range at the start of a sequence or string, for prepending.
 *
 * @example
 * setval(BEGINNING, [1, 2], [3]); // => [1, 2, 3]
 */
export const BEGINNING: Navigator<["slice"]> = /* @__PURE__ */ rangeNavigator("BEGINNING", undefined, () => [0, 0]);

/**
 * The empty range at the end of a sequence or string, for appending.
 *
 * @example
 * setval(END, "!", "hi"); // => "hi!"
 */
export const END: Navigator<["slice"]> = /* @__PURE__ */ rangeNavigator("END", undefined, (_, length) => [
  length,
  length,
]);

function gapNavigator(
  name: string,
  args: readonly unknown[] | undefined,
  indexIn: (length: number) => number,
  template?: Template,
) {
  return visitor({
    name,
    args,
    template,
    // As in Specter, the gaps at the ends hold a place in `subselect`, and those of `beforeIndex` do not.
    select: (_, visit) => args === undefined && visit(NONE, detour(name)),
    transform(value, visit, _, host) {
      const item = visit(NONE, detour(name));
      if (item === NONE) return value;
      const [kind, sequence] = sequenceAt(name, value, host);
      const length = kind.size(sequence);
      const index = indexIn(length);
      checkRange(name, index, index, length);
      return splice(kind, sequence, index, index, [item]);
    },
  });
}

/**
 * The gap before a sequence's first item. It selects nothing, and a transform gets `NONE`.
 *
 * @example
 * setval(BEFORE_ELEM, 0, [1, 2]); // => [0, 1, 2]
 */
export const BEFORE_ELEM: Navigator<["gap"]> = /* @__PURE__ */ gapNavigator("BEFORE_ELEM", undefined, () => 0);

const APPENDING: Template = {
  id: "AFTER_ELEM",
  gaps: true,
  emit(site) {
    if (!site.writing) return byMethods(site);
    const appending = (test: string, longer: string) => `
      if (${test}) {
        ${writeChild(site, site.rest, "NONE", site.use("gap", detour("AFTER_ELEM")))}
        if (written === NONE) return value;
        return ${longer};
      }`;
    // A spread is faster than `concat`, but would fill an array's holes.
    return `
      ${appending(IS_ARRAY, "value.includes(undefined) ? value.concat([written]) : [...value, written]")}
      ${persistentOrByMethods(site, appending(IS_LIST, "value.push(written)"))}`;
  },
};

/**
 * The gap after a sequence's last item. It selects nothing, and a transform gets `NONE`.
 *
 * @example
 * setval(AFTER_ELEM, 3, [1, 2]); // => [1, 2, 3]
 */
export const AFTER_ELEM: Navigator<["gap"]> = /* @__PURE__ */ gapNavigator(
  "AFTER_ELEM",
  undefined,
  (length) => length,
  APPENDING,
);

/**
 * The gap before the item at an index. It selects nothing, and a transform gets `NONE`.
 *
 * @example
 * setval(beforeIndex(1), 9, [1, 2]); // => [1, 9, 2]
 */
export function beforeIndex(index: number): Navigator<["gap"]> {
  checkInteger("beforeIndex", index);
  return gapNavigator("beforeIndex", [index], (length) => (index < 0 ? index + length : index));
}

/** The bounds of each longest run of items that pass a test. */
function runsOf(items: readonly unknown[], holds: (item: unknown) => unknown): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (const [index, item] of items.entries()) {
    if (!holds(item)) continue;
    const latest = runs.at(-1);
    if (latest?.[1] === index) latest[1]++;
    else runs.push([index, index + 1]);
  }
  return runs;
}

/**
 * Each longest run of neighbouring items that pass a test.
 *
 * @example
 * select(continuousSubseqs((n: number) => n > 0), [1, 2, 0, 3]); // => [[1, 2], [3]]
 */
export function continuousSubseqs(holds: Callable<[item: unknown], unknown>): Navigator<["slice"]> {
  checkFunction("continuousSubseqs", holds);
  return visitor({
    name: "continuousSubseqs",
    args: [holds],
    select(value, visit, name, host) {
      const [kind, sequence] = sequenceAt(name, value, host);
      const items = kind.values(sequence);
      for (const [start, end] of runsOf(items, holds)) {
        if (visit(kind.build(sequence, items.slice(start, end), []), { ...sliceDetour(name, start), offset: start }))
          return;
      }
    },
    transform(value, visit, name, host) {
      const [kind, sequence] = sequenceAt(name, value, host);
      const items = [...kind.values(sequence)];
      const parts: (readonly unknown[])[] = [];
      let done = 0;
      for (const [start, end] of runsOf(items, holds)) {
        const after = visit(kind.build(sequence, items.slice(start, end), []), {
          ...sliceDetour(name, start),
          offset: start,
        });
        parts.push(items.slice(done, start), replacementItems(name, after));
        done = end;
      }
      const result = [...parts, items.slice(done)].flat();
      return sameItems(result, items) ? value : kind.build(sequence, result, []);
    },
  });
}
