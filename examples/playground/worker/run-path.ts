import { ALL, NONE, type Path, transform, WendError } from "wend";
import { editText, parseText } from "wend/text";
import { formatOf } from "../format.js";
import type { Change, Jobs, PathReport } from "../messages.js";
import { changeBetween } from "./change.js";
import { evaluate } from "./code.js";
import { matchesOf, spansReached } from "./matches.js";
import { problemOf } from "./problems.js";
import { type Route, routeOf } from "./route.js";
import { jsonSpanFinder } from "./spans.js";
import { traceOf } from "./trace.js";
import { yamlSpanFinder } from "./yaml-spans.js";

type Inputs = Jobs["paths"]["inputs"];

/** The text with each match changed by a function, or replaced by a value. Blank code is no edit. */
function changeOf(text: string, path: Path, code: string, several: boolean): Change | undefined {
  const edits = evaluate(code);
  if (edits.length === 0) return undefined;
  if (edits.length > 1) throw new WendError("An edit is one function or one value. For a list, use brackets: [1, 2]");
  const [edit] = edits;
  const change = (...row: unknown[]) => {
    const result: unknown = typeof edit === "function" ? edit(...row) : edit;
    if (result instanceof Promise) throw new WendError("The edit gave a promise. It must give the new value itself");
    return result;
  };
  const after = editText(
    text,
    (data: unknown) => {
      const result: unknown = transform(path, change, data);
      if (result === NONE && !several) throw new WendError("This edit removes the whole document");
      return result;
    },
    { format: formatOf(text) },
  );
  return changeBetween(text, after);
}

/** A route that starts from the array of a text's documents. */
function inEachDocument({ path, steps, labels }: Route): Route {
  return { path: [ALL, path], steps: [ALL, ...steps], labels: ["each document", ...labels] };
}

/** Runs a path and an edit on the data, as far as they go. */
export function runPath(inputs: Inputs): PathReport {
  const report: PathReport = {};
  let input: keyof Inputs = "data";
  try {
    const format = formatOf(inputs.data);
    const documents = parseText(inputs.data, { format, all: true });
    const several = documents.length > 1;
    const data = several ? documents : documents[0];
    const spanAt = format === "yaml" ? yamlSpanFinder(inputs.data, several) : jsonSpanFinder(inputs.data);

    input = "path";
    const typed = routeOf(inputs.path);
    const route = several ? inEachDocument(typed) : typed;
    report.trace = traceOf(route, data);
    const deadEnd = report.trace.steps.findIndex(({ ranOut }) => ranOut);
    // A prepared path is one step here and several to `explain`, whose index then means nothing.
    if (deadEnd > 0 && report.trace.steps.length === route.steps.length)
      report.deadEnds = spansReached(route.steps.slice(0, deadEnd), data, spanAt);
    report.matches = matchesOf(route, data, spanAt, report.trace.steps.at(-1)?.found ?? 1);

    input = "edit";
    report.change = changeOf(inputs.data, typed.path, inputs.edit, several);
  } catch (thrown) {
    report.problem = problemOf(thrown, input, input === "data" ? inputs.data : undefined);
  }
  return report;
}
