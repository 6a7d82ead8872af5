import { must, type Path, PathError } from "wend";
import { jsonPath } from "wend/json";
import { evaluate } from "./code.js";
import { CodeError } from "./problems.js";

/** A path as it was typed: whole, and step by step. `labels` spells those steps that `explain` would not. */
export interface Route {
  readonly path: Path;
  readonly steps: readonly Path[];
  readonly labels: readonly (string | undefined)[];
}

function isQuery(text: string): boolean {
  try {
    jsonPath(text);
    return true;
  } catch {
    return false;
  }
}

/** The segments of a valid query. One starts at each dot or bracket that has a whole query before it. */
function segmentsOf(query: string): string[] {
  const starts = [...query.matchAll(/[.[]/g)]
    .map(({ index }) => index)
    .filter((index) => isQuery(query.slice(0, index).trimEnd()));
  return starts.map((start, index) => query.slice(start, starts[index + 1]).trimEnd());
}

/** A segment as a step. Of a key, `explain` also names the nearest one that exists. */
function stepOf(segment: string): Path {
  const [, dotted, , quoted] = /^\.([^.*].*)|^\[(["'])([^"'\\]*)\2\]$/.exec(segment) ?? [];
  const key = dotted ?? quoted;
  return key === undefined ? jsonPath(`$${segment}`) : must(key);
}

function pathOfQuery(text: string): Path {
  try {
    return jsonPath(text.trim());
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    const column = Number(/" at column (\d+): /.exec(error.message)?.[1] ?? 1);
    throw new CodeError(error.message, text.indexOf("$") + column - 1);
  }
}

function routeOfQuery(text: string): Route {
  const path = pathOfQuery(text);
  const query = text.trim();
  const labels = segmentsOf(query);
  // In a segment that stood alone, `$` would no longer be the root.
  if (labels.some((label) => label.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, "").includes("$")))
    return { path, steps: [path], labels: [query] };
  return { path, steps: labels.map(stepOf), labels };
}

/** Reads a JSONPath query, which starts with `$`, or else steps in JavaScript, with or without brackets around them. */
export function routeOf(text: string): Route {
  if (text.trimStart().startsWith("$")) return routeOfQuery(text);
  // Cast: wend checks each step when the path runs.
  const steps = evaluate(text).flat(Number.POSITIVE_INFINITY) as Path[];
  const labels = steps.map((step) => (typeof step === "function" ? String(step).replace(/\s+/g, " ") : undefined));
  return { path: steps, steps, labels };
}
