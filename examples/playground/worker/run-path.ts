import { NONE, type Path, transform, WendError } from "wend";
import { editText, parseText } from "wend/text";
import type { Change, Jobs, PathReport } from "../messages.js";
import { changeBetween } from "./change.js";
import { evaluate } from "./code.js";
import { matchesOf, spansReached } from "./matches.js";
import { problemOf } from "./problems.js";
import { routeOf } from "./route.js";
import { spanFinder } from "./spans.js";
import { traceOf } from "./trace.js";

type Inputs = Jobs["paths"]["inputs"];

/** The text with each match changed by a function, or replaced by a value. Blank code is no edit. */
function changeOf(text: string, path: Path, code: string): Change | undefined {
  const edits = evaluate(code);
  if (edits.length === 0) return undefined;
  if (edits.length > 1) throw new WendError("An edit is one function or one value. For a list, use brackets: [1, 2]");
  const [edit] = edits;
  const change = (...row: unknown[]) => {
    const result: unknown = typeof edit === "function" ? edit(...row) : edit;
    if (result instanceof Promise) throw new WendError("The edit gave a promise. It must give the new value itself");
    return result;
  };
  const after = editText(text, (data: unknown) => {
    const result: unknown = transform(path, change, data);
    if (result === NONE) throw new WendError("This edit removes the whole document");
    return result;
  });
  return changeBetween(text, after);
}

/** Runs a path and an edit on the data, as far as they go. */
export function runPath(inputs: Inputs): PathReport {
  const report: PathReport = {};
  let input: keyof Inputs = "data";
  try {
    const data = parseText(inputs.data);
    const spanAt = spanFinder(inputs.data);

    input = "path";
    const route = routeOf(inputs.path);
    report.trace = traceOf(route, data);
    const deadEnd = report.trace.steps.findIndex(({ ranOut }) => ranOut);
    // A prepared path is one step here and several to `explain`, whose index then means nothing.
    if (deadEnd > 0 && report.trace.steps.length === route.steps.length)
      report.deadEnds = spansReached(route.steps.slice(0, deadEnd), data, spanAt);
    report.matches = matchesOf(route, data, spanAt, report.trace.steps.at(-1)?.found ?? 1);

    input = "edit";
    report.change = changeOf(inputs.data, route.path, inputs.edit);
  } catch (thrown) {
    report.problem = problemOf(thrown, input, input === "data" ? inputs.data : undefined);
  }
  return report;
}
