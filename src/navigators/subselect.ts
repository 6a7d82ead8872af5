import { emptySequence, standIn } from "../data/access/empty.js";
import { replacementItems } from "../data/access/ranges.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { detour, placeOf } from "../data/values/location.js";
import { isVacant, NONE, sameItems } from "../data/values/none.js";
import { typed } from "../path/data-last.js";
import { eachWithTrail, link, linkInner, linkSelectAll } from "../path/link.js";
import { LocationTree } from "../path/location-tree.js";
import { defineBoth, type Next, newRun, type Run } from "../path/navigator.js";
import { type FlatStep, flatten } from "../path/steps.js";
import { linkVisiting, type VisitingMethod } from "../path/visiting.js";
import type { Filterer } from "../types/navigators.js";
import type { Navigator, Path } from "../types/steps.js";
import { ALL } from "./collections.js";
import { descendingRuns } from "./deep.js";
import { selected } from "./filters.js";

/** Finds where the gathered matches came from, but only when an error or `locate` asks. */
function gatheredDetour(name: string, steps: readonly FlatStep[], value: unknown, start: Run) {
  let locations: (unknown[] | undefined)[] | undefined;
  return detour(name, (index) => {
    if (locations === undefined) {
      locations = [];
      eachWithTrail(
        steps,
        value,
        (_, trail) => {
          const { location, madeBy } = placeOf(trail);
          locations?.push(madeBy === undefined ? location : undefined);
        },
        start,
      );
    }
    return typeof index === "number" ? locations[index] : undefined;
  });
}

/** Gives each match its item: the next in order, or `NONE` when they run out. */
function inOrder(items: readonly unknown[]): Next {
  let index = 0;
  return () => (index < items.length ? items[index++] : NONE);
}

/** Writes items back where a descent found the matches, since it reads parents first and writes children first. */
function writeByLocation(steps: readonly FlatStep[], value: unknown, items: readonly unknown[], start: Run): unknown {
  const tree = new LocationTree();
  const waiting = new Map<LocationTree, unknown[]>();
  const nextItem = inOrder(items);
  eachWithTrail(
    steps,
    value,
    (match, trail) => {
      const node = tree.add(placeOf(trail).location);
      waiting.set(node, [...(waiting.get(node) ?? []), nextItem(match)]);
    },
    start,
  );
  const trail: unknown[] = [];
  const replace: Next = (match) => {
    const queue = waiting.get(tree.add(placeOf(trail).location)) ?? [];
    return queue.length > 0 ? queue.shift() : match;
  };
  return link(steps, "transform", replace, { ...start, trail })(value);
}

function gathering(
  name: string,
  args: readonly unknown[],
  steps: readonly FlatStep[],
  wrap: (matches: unknown[], value: unknown, host: unknown) => unknown,
): Navigator<never> {
  return defineBoth(
    name,
    (next, run, method) => {
      const reading = newRun(run.keyIn);
      const selectAll = linkSelectAll(steps, run, true, reading);
      let replace: Next = (match) => match;
      const writeBack = linkInner(steps, "transform", () => (match) => replace(match), run);
      const visitGathered: VisitingMethod = (value, visit, _, host) => {
        run.host = host;
        const start = { ...newRun(run.keyIn), host };
        const matches = selectAll(value);
        run.host = value ?? host;
        // A callback may sort or edit what it is given, so it gets a copy.
        const after = visit(wrap(matches.slice(), value, host), gatheredDetour(name, steps, value, start));
        run.host = host;
        if (method === "select") return after;
        const items = replacementItems(name, after, true);
        const unchanged = sameItems(items, matches);
        if (descendingRuns.has(reading) && !unchanged) return writeByLocation(steps, value, items, start);
        replace = unchanged ? (match) => match : inOrder(items);
        return writeBack(value);
      };
      return linkVisiting(name, visitGathered, method, next, run);
    },
    args,
  );
}

/**
 * An array of a path's matches. Its items are written back in order. As in Specter, matches that are left without an
 * item are removed, and items that are left without a match are not written.
 *
 * @example
 * transform(subselect(ALL, "n"), (ns) => ns.toReversed(), [{ n: 1 }, { n: 2 }]); // => [{ n: 2 }, { n: 1 }]
 */
export function subselect<const Steps extends readonly Path[]>(...path: Steps): Navigator<["subselect", Steps]> {
  return gathering("subselect", path, flatten(path, "subselect"), (matches, value) => standIn(matches, value));
}

function asSequenceLike(matches: unknown[], value: unknown, host: unknown): unknown {
  const like = isVacant(value) ? emptySequence(host) : value;
  const kind = kindOf(like);
  return isSequenceKind(kind) ? kind.build(like, matches, []) : standIn(matches, value);
}

/**
 * A sequence of the elements in which a path has a match, written back as `subselect` does.
 *
 * @example
 * setval([filterer((n) => n % 2 === 1), LAST], 0, [1, 2, 3, 4]); // => [1, 2, 0, 4]
 */
export const filterer: Filterer = /* @__PURE__ */ typed((...path: Path[]) => {
  flatten(path, "filterer");
  return gathering("filterer", path, flatten([ALL, selected(...path)]), asSequenceLike);
});
