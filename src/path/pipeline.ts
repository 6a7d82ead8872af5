import { checkFunction } from "../data/access/arguments.js";
import { sharedState } from "../data/values/brand.js";
import type { Pipeline } from "../types/pipeline.js";
import { typed } from "./data-last.js";

/** One function of a pipeline. */
export type Stage = (data: unknown) => unknown;

/** Gives one function that does the work of a stage and of the next, where that is faster. */
type Join = (next: Stage) => Stage | undefined;

// Not a property of the stage, which stays a bare function. It is shared, since each CJS entry point is a copy.
const joins = /* @__PURE__ */ sharedState("joins", () => new WeakMap<Stage, Join>());

/** Lets `pipeline` join a stage with the one after it. */
export function joinable(stage: Stage, join: Join): Stage {
  joins.set(stage, join);
  return stage;
}

/** As `pipeline`, for any number of functions of unknown data. */
export function inStages(fns: readonly Stage[]): Stage {
  const stages: Stage[] = [];
  for (const fn of fns) {
    const last = stages.at(-1);
    const joined = last && joins.get(last)?.(fn);
    if (joined) stages.pop();
    stages.push(joined ?? fn);
  }
  return (data) => stages.reduce((value, stage) => stage(value), data);
}

/**
 * Composes functions from left to right. An operation that is called without its data is such a function.
 *
 * @example
 * const tidy = pipeline(setval("secret", NONE), transform("name", (name: string) => name.trim()));
 * tidy({ name: " Ann ", secret: 1 }); // => { name: "Ann" }
 */
export const pipeline: Pipeline = /* @__PURE__ */ typed((...fns: Stage[]) => {
  for (const [index, fn] of fns.entries()) checkFunction(`Argument ${index + 1} of pipeline`, fn);
  return inStages(fns);
});
