import { expect } from "vitest";
import { draftPlan } from "wend/migrate";
import { frozen } from "../../support/data.js";

/** Twelve examples, from a function of their number. */
export const dozen = (make) => Array.from({ length: 12 }, (_, index) => make(index));

export const draft = (pairs) => draftPlan(frozen(pairs));

export const stepsOf = (pairs) => draft(pairs).plan.versions[0].steps;

/** What a draft leaves unexplained, in lines such as "3 added $.a". */
export const leftOver = ({ unexplained }) =>
  unexplained.map(({ count, change, place }) => `${count} ${change} ${place}`);

/** Checks that the draft has these steps, and that they explain everything. */
export function expectSteps(pairs, steps) {
  const drafted = draft(pairs);
  expect(drafted.plan.versions[0].steps).toEqual(steps);
  expect(drafted.unexplained).toEqual([]);
}
