import { checkFunction } from "../data/arguments.js";
import type { Pipeline } from "../types/pipeline.js";
import { typed } from "./data-last.js";

/**
 * Composes functions from left to right. An operation that is called without its data is such a function.
 *
 * @example
 * const tidy = pipeline(setval("secret", NONE), transform("name", (name: string) => name.trim()));
 * tidy({ name: " Ann ", secret: 1 }); // => { name: "Ann" }
 */
export const pipeline: Pipeline = /* @__PURE__ */ typed((...fns: ((data: unknown) => unknown)[]) => {
  for (const [index, fn] of fns.entries()) checkFunction(`Argument ${index + 1} of pipeline`, fn);
  return (data: unknown) => fns.reduce((value, fn) => fn(value), data);
});
