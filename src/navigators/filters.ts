import { emitNoMatch, hasMatch, sameAs } from "../compile/primitives.js";
import type { Site } from "../compile/template.js";
import { checkFunction } from "../data/access/arguments.js";
import { equals } from "../data/deep/equals.js";
import { compare } from "../data/values/numbers.js";
import { link, linkTest } from "../path/link.js";
import { defineBoth, noMatch } from "../path/navigator.js";
import { compose } from "../path/prepare.js";
import { flatten } from "../path/steps.js";
import type { Callable, Comparable, Navigator, Path } from "../types/steps.js";

/**
 * Stays where it is.
 *
 * @example
 * select(STAY, 1); // => [1]
 */
export const STAY: Navigator<["path", []]> = /* @__PURE__ */ defineBoth("STAY", (next) => next, undefined, {
  template: /* @__PURE__ */ sameAs([]),
});

/**
 * Matches nothing.
 *
 * @example
 * select(STOP, 1); // => []
 */
export const STOP: Navigator<["stop"]> = /* @__PURE__ */ defineBoth("STOP", (_next, _run, method) => noMatch(method));

/**
 * The value if it passes a test. A bare function in a path means the same.
 *
 * @example
 * select([ALL, pred((n: number) => n > 1)], [1, 2]); // => [2]
 */
export function pred<Holds extends Callable<[value: unknown], unknown>>(holds: Holds): Navigator<["path", [Holds]]> {
  checkFunction("pred", holds);
  return compose("pred", [holds], holds);
}

/** A predicate step that messages can name. */
export function named(name: string, operand: unknown, holds: (value: unknown) => boolean): Navigator<never> {
  const steps = [holds];
  return defineBoth(name, (next, run, method) => link(steps, method, next, run), [operand], {
    template: sameAs(steps),
  });
}

/**
 * The value if it `equals` this one.
 *
 * @example
 * select([ALL, predEq([1])], [[1], [2]]); // => [[1]]
 */
export function predEq(expected: unknown): Navigator<["filter"]> {
  return named("predEq", expected, (value) => equals(value, expected));
}

/**
 * The value if it is less than this one. Only two numbers, two strings or two dates compare, so `null` never passes.
 *
 * @example
 * select([ALL, predLt(2)], [1, null, 2]); // => [1]
 */
export function predLt(limit: Comparable): Navigator<["filter"]> {
  return named("predLt", limit, (value) => compare(value, limit) < 0);
}

/**
 * The value if it is greater than this one.
 *
 * @example
 * select([ALL, predGt(1)], [1, 2]); // => [2]
 */
export function predGt(limit: Comparable): Navigator<["filter"]> {
  return named("predGt", limit, (value) => compare(value, limit) > 0);
}

/**
 * The value if it is at most this one.
 *
 * @example
 * select([ALL, predLte(1)], [1, 2]); // => [1]
 */
export function predLte(limit: Comparable): Navigator<["filter"]> {
  return named("predLte", limit, (value) => compare(value, limit) <= 0);
}

/**
 * The value if it is at least this one.
 *
 * @example
 * select([ALL, predGte("b")], ["a", "b"]); // => ["b"]
 */
export function predGte(limit: Comparable): Navigator<["filter"]> {
  return named("predGte", limit, (value) => compare(value, limit) >= 0);
}

function byMatch(name: string, wanted: boolean, path: readonly Path[]): Navigator<never> {
  const steps = flatten(path, name);
  const emit = (site: Site) => `
    if (${hasMatch(site, 0)} === ${wanted}) return ${site.call(site.rest)};
    ${emitNoMatch(site)}`;
  return defineBoth(
    name,
    (next, run, method) => {
      const passes = linkTest(steps, run);
      return link([(value) => passes(value) === wanted], method, next, run);
    },
    path,
    { template: { id: name, paths: [steps], emit } },
  );
}

/**
 * The value if a path has a match in it.
 *
 * @example
 * select([ALL, selected("tags", ALL), "id"], [{ id: 1, tags: [] }, { id: 2, tags: ["a"] }]); // => [2]
 */
export function selected<const Steps extends readonly Path[]>(...path: Steps): Navigator<["filter", Steps]> {
  return byMatch("selected", true, path);
}

/**
 * The value if a path has no match in it.
 *
 * @example
 * select([ALL, notSelected("tags", ALL), "id"], [{ id: 1, tags: [] }, { id: 2, tags: ["a"] }]); // => [1]
 */
export function notSelected<const Steps extends readonly Path[]>(...path: Steps): Navigator<["filter", Steps]> {
  return byMatch("notSelected", false, path);
}
