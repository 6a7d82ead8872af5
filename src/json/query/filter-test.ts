import { gather } from "../../path/execute.js";
import { prepare } from "../../path/prepare.js";
import { refuseDeadPattern } from "./dead-patterns.js";
import { filterPath } from "./filter.js";
import { Composer } from "./json-path.js";
import { parseFilter } from "./parser.js";

/**
 * A test of one value, from what follows the `?` of a JSONPath filter, such as `type(@.port) == 'number'`. Both `@`
 * and `$` are the value. A bad filter is a `PathError`, and so is one with a pattern that can never match.
 */
export function filterTest(text: string): (value: unknown) => boolean {
  const { test, patternTests } = parseFilter(text);
  for (const patternTest of patternTests) refuseDeadPattern(patternTest, text);
  const composer = new Composer();
  const path = prepare(composer.fromRoot(filterPath(test, composer)));
  return (value) => gather(path, value).length > 0;
}
