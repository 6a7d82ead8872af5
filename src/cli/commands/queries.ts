import { formatLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { refuseDeadPatterns } from "../../json/query/dead-patterns.js";
import { jsonPath } from "../../json/query/json-path.js";
import { singularKeys } from "../../json/query/parser.js";
import { writeJson } from "../../json/stringify.js";
import { gather, rewriteMatches } from "../../path/execute.js";
import { prepare } from "../../path/prepare.js";
import { locateAll } from "../../path/select.js";
import type { Navigator } from "../../types/steps.js";
import { type EditOptions, type Editor, editDocuments } from "../edit.js";
import { Failure, fromArguments, MISUSE } from "../failure.js";
import { Miss } from "../miss.js";
import { noteRemovals } from "../removals.js";
import { type InputOptions, printDocuments } from "../run.js";

function* lazily<T>(items: readonly T[], toText: (item: T) => string): Iterable<string> {
  for (const item of items) yield `${toText(item)}\n`;
}

/** The navigator of a query on the command line. One that is invalid, or has a pattern that cannot match, is misuse. */
export function queryArgument(query: string, create = false): Navigator {
  return fromArguments(() => {
    const navigator = jsonPath(query, { create });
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
  return printDocuments(files, options, ({ value, location, source }) => {
    if (!options.locations) return lazily(gather(path, value), textOf);
    const file = files.length > 1 ? `${source.name}:` : "";
    return lazily(
      locateAll(path, value),
      (match) => `${file}${formatLocation([...location, ...match.location])}\t${textOf(match.value)}`,
    );
  });
}

/** Edits each document, and says so if a query matched in none. `advise` may add a remedy. */
export async function editMatches(
  query: string,
  files: readonly string[],
  options: EditOptions,
  { edit, ...editor }: Editor,
  advise: (miss: Miss) => string = () => "",
): Promise<void> {
  const miss = new Miss(query);
  const isWhole = await editDocuments(files, options, {
    ...editor,
    edit(document, trace) {
      miss.lookIn(document.value);
      return edit(document, trace);
    },
  });
  if (isWhole) miss.report("", advise(miss) + (options.each ? ". With --each, $ is each match" : ""));
}

/** Refuses `$` alone, for a command that needs a member. */
export function refuseRoot(query: string, cannot: string): void {
  if (fromArguments(() => singularKeys(query))?.length === 0)
    throw new Failure(`$ is the whole document, which ${cannot}`, MISUSE);
}

/** `wend delete`. */
export function deleteCommand(query: string, files: string[], options: EditOptions) {
  refuseRoot(query, "cannot be deleted");
  const path = prepare(queryArgument(query));
  return editMatches(query, files, options, {
    // In JSON with no comments, it matters little which of two equal items goes.
    traces: ({ reading }) => !reading.isStrictJson,
    edit({ value }, trace) {
      if (trace)
        noteRemovals(
          trace.root,
          locateAll(path, value).map(({ location }) => location),
        );
      return rewriteMatches(path, () => NONE, value);
    },
  });
}
