import { explain } from "wend";
import type { Trace } from "../messages.js";
import type { Route } from "./route.js";

/** What `explain` says of a route, in the words that were typed. */
export function traceOf({ steps: path, labels }: Route, data: unknown): Trace {
  const { steps, text } = explain(path, data);
  let verdict = text.slice(text.lastIndexOf("\n") + 1);
  const rows = steps.map(({ step, entered, left, absent }, index) => {
    const label = (steps.length === path.length && labels[index]) || step;
    const blame = `The matches ran out at path[${index}], ${step}`;
    const ranOut = verdict.startsWith(blame);
    if (ranOut) verdict = `The matches ran out at ${label}${verdict.slice(blame.length)}`;
    return { label, entered, found: Math.min(left, absent > 0 ? entered - absent : left), ranOut };
  });
  return { steps: rows, verdict };
}
