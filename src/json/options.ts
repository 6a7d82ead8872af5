import { checkOptions } from "../data/access/arguments.js";
import { kindOf } from "../data/kinds/kinds.js";
import { OBJECT } from "../data/kinds/objects.js";

/** The options of a function that also serves as a callback. In `lines.map(parseJson)` an index stands in their place. */
export function optionsOfCallback<Options extends object>(
  caller: string,
  given: Options | undefined,
  known: readonly (keyof Options & string)[],
): Partial<Options> {
  if (given === undefined || kindOf(given) !== OBJECT) return {};
  checkOptions(caller, given, known);
  return given;
}
