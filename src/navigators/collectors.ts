import { followPath } from "../compile/primitives.js";
import type { Site, Template } from "../compile/template.js";
import { checkFunction } from "../data/access/arguments.js";
import { fault } from "../data/values/fault.js";
import { isDetour } from "../data/values/location.js";
import { link, linkSelectAll } from "../path/link.js";
import { defineBoth, type Next, type Run } from "../path/navigator.js";
import { flatten, isKeyStep } from "../path/steps.js";
import type { Callable, Navigator, Path } from "../types/steps.js";

function continueWith(collected: readonly unknown[], next: Next, value: unknown, run: Run): unknown {
  const outer = run.collected;
  run.collected = collected;
  const result = next(value);
  run.collected = outer;
  return result;
}

function collector(
  name: string,
  args: readonly unknown[] | undefined,
  linkPick: (run: Run) => Next,
  template?: Template,
): Navigator<never> {
  return defineBoth(
    name,
    (next, run) => {
      const pick = linkPick(run);
      return (value) => continueWith([...run.collected, pick(value)], next, value, run);
    },
    args,
    { template },
  );
}

/** The template of a collector. `pick` is an expression for what it collects. */
function collecting(id: string, pick: (site: Site) => string, paths?: Template["paths"]): Template {
  return { id, paths, collects: true, emit: (site) => `return ${site.call(site.rest, "value", "host", pick(site))};` };
}

/** Keys hand back what their end returns. */
function readKeys(site: Site): string {
  return site.call(followPath(site, 0, site.part("return value === NONE ? undefined : value;"), false));
}

/**
 * Stays, and collects the value.
 *
 * @example
 * transform([VAL, ALL], (n, all) => n / all.length, [2, 4]); // => [1, 2]
 */
export const VAL: Navigator<["collectOne", []]> = /* @__PURE__ */ collector(
  "VAL",
  undefined,
  () => (value) => value,
  /* @__PURE__ */ collecting("VAL", () => "value"),
);

/**
 * Stays, and collects an array of a path's matches.
 *
 * @example
 * transform([collect("items", ALL), "count"], (_, items) => items.length, { items: [7, 8], count: 0 }); // => { items: [7, 8], count: 2 }
 */
export function collect<const Steps extends readonly Path[]>(...path: Steps): Navigator<["collect", Steps]> {
  const steps = flatten(path, "collect");
  return collector("collect", path, (run) => linkSelectAll(steps, run));
}

/**
 * Stays, and collects a path's only match, or `undefined` if it has none. More than one is a `PathError`.
 *
 * @example
 * select([ALL, collectOne("id"), "name"], [{ id: 1, name: "Ann" }]); // => [["Ann", 1]]
 */
export function collectOne<const Steps extends readonly Path[]>(...path: Steps): Navigator<["collectOne", Steps]> {
  const steps = flatten(path, "collectOne");
  return collector(
    "collectOne",
    path,
    (run) => {
      const selectAll = linkSelectAll(steps, run);
      return (value) => {
        const matches = selectAll(value);
        if (matches.length > 1)
          throw fault((at) => `collectOne needs at most one match, but found more than one at ${at}`);
        return matches[0];
      };
    },
    steps.every(isKeyStep) ? collecting("collectOne", readKeys, [steps]) : undefined,
  );
}

/**
 * Stays, and collects this value.
 *
 * @example
 * transform([putval(10), ALL], (n, extra) => n + extra, [1, 2]); // => [11, 12]
 */
export function putval<Value>(value: Value): Navigator<["putval", Value]> {
  return collector(
    "putval",
    [value],
    () => () => value,
    collecting("putval", (site) => `${site.source}.args[0]`),
  );
}

function latestKey(trail: readonly unknown[]): unknown {
  const segment = trail.findLast((passed) => !isDetour(passed) || passed.key !== undefined);
  return isDetour(segment) ? segment.key : segment;
}

/**
 * Stays, and collects the key or index that the path last went through. At the root that is `undefined`.
 *
 * @example
 * transform([MAP_VALS, KEY], (n, key) => `${key}=${n}`, { a: 1 }); // => { a: "a=1" }
 */
export const KEY: Navigator<["key"]> = /* @__PURE__ */ collector("KEY", undefined, (run) => {
  const trail = run.trail ?? [];
  run.trail = trail;
  return () => latestKey(trail);
});

/**
 * Stays, and drops all that was collected.
 *
 * @example
 * select([VAL, ALL, DISPENSE], [1]); // => [1]
 */
export const DISPENSE: Navigator<["dispense"]> = /* @__PURE__ */ defineBoth(
  "DISPENSE",
  (next, run) => (value) => continueWith([], next, value, run),
);

/**
 * Follows a path that starts with nothing collected. After it, the earlier values are back, and its own are gone.
 *
 * @example
 * select([putval("outer"), withFreshCollected(VAL, ALL)], [1]); // => [[1, "outer"]]
 */
export function withFreshCollected<const Steps extends readonly Path[]>(...path: Steps): Navigator<["fresh", Steps]> {
  const steps = flatten(path, "withFreshCollected");
  return defineBoth(
    "withFreshCollected",
    (next, run, method) => {
      let outer: readonly unknown[] = [];
      const follow = link(steps, method, (value) => continueWith(outer, next, value, run), run);
      return (value) => {
        outer = run.collected;
        return continueWith([], follow, value, run);
      };
    },
    path,
  );
}

/**
 * The value if the array of what was collected passes a test.
 *
 * @example
 * select([MAP_VALS, KEY, collected(([key]) => key !== "id"), DISPENSE], { id: 1, n: 2 }); // => [2]
 */
export function collected(holds: Callable<[values: unknown[]], unknown>): Navigator<["filter"]> {
  checkFunction("collected", holds);
  return defineBoth("collected", (next, run, method) => link([() => holds([...run.collected])], method, next, run), [
    holds,
  ]);
}
