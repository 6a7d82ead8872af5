import { describe } from "../data/access/describe.js";
import { lookup } from "../data/access/keys.js";
import { preview } from "../data/deep/print.js";
import { inspection } from "../data/kinds/inspection.js";
import { type Fault, fault, withinAll } from "../data/values/fault.js";
import { NONE } from "../data/values/none.js";
import { absenceText, keyOfStep } from "../path/absence.js";
import { link } from "../path/link.js";
import { defineBoth, isNavigator, type Next } from "../path/navigator.js";
import { type FlatStep, flatten, stepName } from "../path/steps.js";
import type { Navigator, Path } from "../types/steps.js";

/** The first value to reach the furthest step so far. */
interface Furthest {
  readonly index: number;
  readonly value: unknown;
  readonly trail: readonly unknown[];
}

function ranOut(step: FlatStep, { value, trail }: Furthest): Fault {
  const key = keyOfStep(step);
  const shown = inspection.discreet ? describe(value) : preview(value);
  const reason = (at: string) =>
    key ? absenceText(value, key[0], at) : `${stepName(step)} has no match at ${at}, which is ${shown}`;
  return withinAll(
    fault((at) => `A required path ran out: ${reason(at)}`),
    trail,
  );
}

/**
 * A path's matches, or a `PathError` that says where they ran out if there is none or a key is absent.
 * A key inside `must` may be absent, as long as something matches.
 *
 * @example
 * select(required("lines", ALL), JSON.parse('{"items": []}')); // throws PathError: A required path ran out: "lines" is absent at $
 */
export function required<const Steps extends readonly Path[]>(...path: Steps): Navigator<["required", Steps]> {
  const steps = flatten(path, "required");
  return defineBoth(
    "required",
    (next, run, method) => {
      const trail = run.trail ?? [];
      run.trail = trail;
      let start = 0;
      let furthest: Furthest | undefined;
      const watch = (index: number, follow: Next): Next => {
        const step = steps[index];
        const mayBeAbsent = step === undefined || (isNavigator(step) && step.name === "must");
        const key = mayBeAbsent ? undefined : keyOfStep(step);
        return (value) => {
          if (!furthest || index > furthest.index) furthest = { index, value, trail: trail.slice(start) };
          if (step !== undefined && key && lookup(value, key[0]) === NONE)
            throw ranOut(step, { index, value, trail: [] });
          return follow(value);
        };
      };
      const follow = steps.reduceRight<Next>(
        (rest, step, index) => watch(index, link([step], method, rest, run)),
        watch(steps.length, next),
      );
      return (value) => {
        start = trail.length;
        furthest = { index: 0, value, trail: [] };
        const result = follow(value);
        const lastReached = steps[furthest.index];
        if (lastReached !== undefined) throw ranOut(lastReached, furthest);
        return result;
      };
    },
    path,
  );
}
