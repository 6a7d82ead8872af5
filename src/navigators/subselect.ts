import { emptySequence, standIn } from "../data/empty.js";
import { within } from "../data/fault.js";
import { isSequenceKind, kindOf } from "../data/kinds.js";
import { detour, placeOf } from "../data/location.js";
import { isVacant, NONE } from "../data/none.js";
import { replacementItems } from "../data/ranges.js";
import { typed } from "../path/data-last.js";
import { continueIn, eachWithTrail, linkInner, linkSelectAll } from "../path/link.js";
import { defineBoth } from "../path/navigator.js";
import { type FlatStep, flatten } from "../path/steps.js";
import type { Filterer } from "../types/navigators.js";
import type { Navigator, Path } from "../types/steps.js";
import { ALL } from "./collections.js";
import { selected } from "./filters.js";

/** Finds where the gathered matches came from, but only when an error or `locate` asks. */
function gatheredDetour(name: string, steps: readonly FlatStep[], value: unknown) {
  let locations: (unknown[] | undefined)[] | undefined;
  return detour(name, (index) => {
    if (locations === undefined) {
      locations = [];
      eachWithTrail(steps, value, (_, trail) => {
        const { location, madeBy } = placeOf(trail);
        locations?.push(madeBy === undefined ? location : undefined);
      });
    }
    return typeof index === "number" ? locations[index] : undefined;
  });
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
      const { trail } = run;
      const selectAll = linkSelectAll(steps, run, true);
      let replacements: Iterator<unknown, unknown> | undefined;
      const replace = (match: unknown) => {
        const replacement = replacements?.next() ?? { done: false, value: match };
        return replacement.done ? NONE : replacement.value;
      };
      const writeBack = method === "transform" ? linkInner(steps, method, () => replace, run) : undefined;
      return (value) => {
        const before = wrap(selectAll(value), value, run.host);
        const segment = gatheredDetour(name, steps, value);
        let after: unknown;
        trail?.push(segment);
        try {
          after = continueIn(before, value ?? run.host, next, run);
        } catch (thrown) {
          throw within(thrown, segment);
        } finally {
          trail?.pop();
        }
        if (writeBack === undefined) return after;
        replacements = after === before ? undefined : replacementItems(name, after, true).values();
        return writeBack(value);
      };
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
