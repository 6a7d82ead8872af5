import { isFunction } from "../../../data/access/arguments.js";
import { equals } from "../../../data/deep/equals.js";
import { preview } from "../../../data/deep/print.js";
import { unlessItThrows } from "../../../data/values/errors.js";
import { patternTest } from "../../../navigators/pattern-test.js";
import { callUser, type StepFunction } from "../call.js";
import { compoundStep, inSequence, type MigrationStep, type Progress, type StepRunner } from "../step.js";
import type { TypedStep } from "../typed-step.js";

/**
 * Runs steps if the value fits a ts-pattern pattern, as `matching` sees it, or passes a test. Going down, they are
 * also undone where that gives a value which fits, and from which they would have made this one.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [when({ type: "card" }, add("cvc", null))] }] });
 * plan.migrate({ type: "cash" }); // => { type: "cash", version: 1 }
 */
export function when<const Test extends StepFunction | NonNullable<unknown> | null, Steps extends MigrationStep[]>(
  pattern: Test,
  ...steps: Steps
): TypedStep<["when", Test, Steps]> {
  return whenPasses(testOf(pattern), preview(pattern, 40), steps);
}

/** A pattern or a user's test, as a test. */
export function testOf(pattern: unknown): (value: unknown) => unknown {
  return isFunction(pattern) ? pattern : patternTest(pattern);
}

/** As `when`, for a test that the names of the steps show as `label`. */
export function whenPasses(test: (value: unknown) => unknown, label: string, steps: readonly unknown[]): MigrationStep {
  const inner = inSequence("when", steps);
  const fits = (value: unknown, progress: Progress) => Boolean(callUser(test, [value], progress));

  const up: StepRunner = (value, progress, first) => {
    progress.current = first;
    return fits(value, progress) ? inner.up(value, progress, first) : value;
  };

  /** The steps may have changed the very thing that the pattern looks at. */
  const cameFromMatch = (value: unknown, progress: Progress) => {
    const trial = { ...progress, notes: undefined, origin: undefined };
    // What cannot be undone was not made by these steps.
    return unlessItThrows(() => {
      const before = inner.down(value, trial, 0);
      return before !== value && fits(before, trial) && equals(inner.up(before, trial, 0), value);
    });
  };

  const down: StepRunner = (value, progress, first) => {
    progress.current = first;
    return fits(value, progress) || cameFromMatch(value, progress) ? inner.down(value, progress, first) : value;
  };

  const parts = inner.parts.map((part) => ({ ...part, name: `${part.name} when ${label}` }));
  return compoundStep(`when(${label})`, parts, (direction) => (direction === "up" ? up : down));
}
