import { badArgument, checkOptions } from "../data/access/arguments.js";
import { settings } from "../data/kinds/generate.js";

/**
 * Sets how paths run. With `compile: false` wend never calls `new Function`, so a strict Content-Security-Policy has
 * nothing to report. The results are the same either way.
 *
 * @example
 * configure({ compile: false });
 * select("a", { a: 1 }); // => [1]
 * configure({ compile: true });
 */
export function configure(options: { readonly compile?: boolean }): void {
  checkOptions("configure", options, ["compile"]);
  const { compile = settings.compile } = options;
  if (typeof compile !== "boolean") throw badArgument("configure", "true or false for compile", compile);
  settings.compile = compile;
}
