import { equals } from "../../data/deep/equals.js";
import { formatLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { parseJson } from "../../json/parse.js";
import { refuseDeadPatterns } from "../../json/query/dead-patterns.js";
import { jsonPath } from "../../json/query/json-path.js";
import { singularKeys } from "../../json/query/parser.js";
import { writeJson } from "../../json/stringify.js";
import { nthStep } from "../../navigators/keys.js";
import { gather, rewrite } from "../../path/execute.js";
import { prepare } from "../../path/prepare.js";
import { locateAll } from "../../path/select.js";
import type { Navigator } from "../../types/steps.js";
import { Failure, fromArguments, MISUSE, reasonOf } from "../failure.js";
import { type EditOptions, editRecords, type InputOptions, printRecords } from "../run.js";

function* lazily<T>(items: readonly T[], toText: (item: T) => string): Iterable<string> {
  for (const item of items) yield `${toText(item)}\n`;
}

/** The navigator of a query on the command line. One that is invalid, or has a pattern that cannot match, is misuse. */
export function queryArgument(query: string): Navigator {
  return fromArguments(() => {
    const navigator = jsonPath(query);
    refuseDeadPatterns(navigator);
    return navigator;
  });
}

/** `wend select`. */
export function selectCommand(
  query: string,
  files: string[],
  options: InputOptions & { raw?: boolean; locations?: boolean },
) {
  const path = prepare(queryArgument(query));
  const textOf = (value: unknown) => (options.raw && typeof value === "string" ? value : writeJson(value, 0));
  return printRecords(files, options, ({ value }) =>
    options.locations
      ? lazily(locateAll(path, value), (match) => `${formatLocation(match.location)}\t${textOf(match.value)}`)
      : lazily(gather(path, value), textOf),
  );
}

function readValue(json: string): unknown {
  try {
    return parseJson(json);
  } catch (error) {
    throw new Failure(
      `the value is not JSON. A string needs its own quotes, as in '"text"'. ${reasonOf(error)}`,
      MISUSE,
    );
  }
}

/** `wend set`. */
export function setCommand(query: string, json: string, files: string[], options: EditOptions) {
  const creating = fromArguments(() => singularKeys(query))?.map((key) =>
    typeof key === "number" ? nthStep(key, `The index ${key}`) : key,
  );
  const path = prepare(creating ?? queryArgument(query));
  const value = readValue(json);
  // Keeping what is equal already keeps the record's bytes.
  return editRecords(files, options, (data) => rewrite(path, (old) => (equals(old, value) ? old : value), data));
}

/** `wend delete`. */
export function deleteCommand(query: string, files: string[], options: EditOptions) {
  if (fromArguments(() => singularKeys(query))?.length === 0)
    throw new Failure("$ is the whole document, which cannot be deleted", MISUSE);
  const path = prepare(queryArgument(query));
  return editRecords(files, options, (data) => rewrite(path, () => NONE, data));
}
