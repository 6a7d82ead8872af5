import { checkOptions, isFunction } from "../../data/access/arguments.js";
import { equals } from "../../data/deep/equals.js";
import { preview } from "../../data/deep/print.js";
import { isVacant } from "../../data/values/none.js";
import { patternTest } from "../../navigators/pattern-test.js";
import { rewriteByName } from "../../path/names.js";
import { prepare } from "../../path/prepare.js";
import { flatten, stepName } from "../../path/steps.js";
import type { Callable, Path } from "../../types/steps.js";
import {
  type Apply,
  asFault,
  callUser,
  compound,
  inSequence,
  type MigrationStep,
  misuse,
  newProgress,
  type Step,
  simple,
} from "./step.js";

/** A step that runs another on each match of a path. */
export function atPath(path: Path, inner: Step): Step {
  const prepared = prepare(flatten(path, "at"));
  const where = `at ${stepName(path)}`;
  const parts = inner.parts.map((part) => ({ ...part, name: `${part.name} ${where}` }));
  return compound(`at(${stepName(path)})`, parts, (direction) => {
    const apply = inner[direction];
    return (value, progress, first) => {
      progress.current = first;
      const edit = (match: unknown) => (isVacant(match) ? match : apply(match, progress, first));
      try {
        return rewriteByName(prepared, edit, value);
      } catch (thrown) {
        throw asFault(thrown);
      }
    };
  });
}

/**
 * Runs steps on each match of a path. A match that is nil or absent is skipped.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [at(["users", ALL], add("admin", false))] }] });
 * plan.migrate({ users: [{}] }); // => { users: [{ admin: false }], version: 1 }
 */
export function at(path: Path, ...steps: MigrationStep[]): MigrationStep {
  return atPath(path, inSequence("at", steps));
}

/**
 * Runs steps if the value fits a ts-pattern pattern, as `matching` sees it, or passes a test. Going down, they are
 * also undone where that gives a value which fits, and from which they would have made this one.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [when({ type: "card" }, add("cvc", null))] }] });
 * plan.migrate({ type: "cash" }); // => { type: "cash", version: 1 }
 */
export function when(
  pattern: Callable<[value: unknown], unknown> | NonNullable<unknown> | null,
  ...steps: MigrationStep[]
): MigrationStep {
  const inner = inSequence("when", steps);
  const test = isFunction(pattern) ? pattern : patternTest(pattern);
  const fits = (value: unknown) => callUser((given) => Boolean(test(given)), [value]);

  const up: Apply = (value, progress, first) => {
    progress.current = first;
    return fits(value) ? inner.up(value, progress, first) : value;
  };

  /** The steps may have changed the very thing that the pattern looks at. */
  const cameFromMatch = (value: unknown, keywords: boolean): boolean => {
    const trial = newProgress(keywords, false);
    try {
      const before = inner.down(value, trial, 0);
      return before !== value && fits(before) === true && equals(inner.up(before, trial, 0), value);
    } catch {
      // What cannot be undone was not made by these steps.
      return false;
    }
  };

  const down: Apply = (value, progress, first) => {
    progress.current = first;
    return fits(value) || cameFromMatch(value, progress.keywords) ? inner.down(value, progress, first) : value;
  };

  const parts = inner.parts.map((part) => ({ ...part, name: `${part.name} when ${preview(pattern, 40)}` }));
  return compound(`when(${preview(pattern, 40)})`, parts, (direction) => (direction === "up" ? up : down));
}

/**
 * A step made of your own functions, which must not change their argument. It can only go down with `down`.
 *
 * @example
 * const total = custom({ name: "total", up: (cart: { prices: number[] }) => ({ ...cart, total: cart.prices.length }) });
 * defineMigrations({ versions: [{ version: 1, steps: [total] }] }).migrate({ prices: [] }); // => { prices: [], total: 0, version: 1 }
 */
export function custom(functions: {
  readonly up: Callable<[value: unknown], unknown>;
  readonly down?: Callable<[value: unknown], unknown>;
  /** The name in previews and errors. */
  readonly name?: string;
}): MigrationStep {
  checkOptions("custom", functions, ["up", "down", "name"]);
  const { up, down, name } = functions;
  const calling = (fn: typeof up) => {
    if (typeof fn !== "function") throw misuse("custom", "a function", fn);
    return (value: unknown) => callUser(fn, [value]);
  };
  return simple(
    name === undefined ? "custom" : `custom(${stepName(name)})`,
    calling(up),
    down ? calling(down) : "it has no down function",
  );
}
