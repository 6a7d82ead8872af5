import { NONE } from "../data/values/none.js";
import { linkCompiled } from "./compiled.js";
import { linkEach } from "./general.js";
import { type Method, type Next, newRun, type Run, rowOf } from "./navigator.js";
import type { FlatStep } from "./steps.js";

/** Composes steps into one function, which ends in `last`: their compiled code if they are hot, or the general code. */
export function link(steps: readonly FlatStep[], method: Method, last: Next, run: Run, lastIsHosted?: boolean): Next {
  return (
    (steps.length > 1 && linkCompiled(steps, method, last, run)) || linkEach(steps, method, last, run, lastIsHosted)
  );
}

/** Links a path as a test of whether it has a match. The test sees what has been collected so far. */
export function linkTest(steps: readonly FlatStep[], run: Run): Next {
  return link(steps, "select", (value) => value !== NONE, run, false);
}

/** Links a path as an operation of its own inside another, which starts with nothing collected. */
export function linkInner(
  steps: readonly FlatStep[],
  method: Method,
  last: (inner: Run) => Next,
  outer: Run,
  inner = newRun(outer.keyIn),
): Next {
  const linked = link(steps, method, last(inner), inner);
  // A path that starts with KEY looks back along the outer trail.
  if (inner.trail) outer.trail ??= [];
  return (value) => {
    inner.host = outer.host;
    inner.depth = outer.depth;
    inner.trail?.splice(0, inner.trail.length, ...(outer.trail ?? []));
    return linked(value);
  };
}

/** Links a path as a `select` inside another operation. A gap's `NONE` is no match, unless gaps are kept. */
export function linkSelectAll(
  steps: readonly FlatStep[],
  outer: Run,
  keepGaps = false,
  run?: Run,
): (value: unknown) => unknown[] {
  let rows: unknown[] = [];
  const addRow = (inner: Run) => (value: unknown) => {
    if (keepGaps || value !== NONE) rows.push(rowOf(value, inner));
    return false;
  };
  const gather = linkInner(steps, "select", addRow, outer, run);
  return (value) => {
    rows = [];
    gather(value);
    return rows;
  };
}

/** Calls `visit` with each match of a path and the trail to it, which is only valid during that call. */
export function eachWithTrail(
  steps: readonly FlatStep[],
  data: unknown,
  visit: (value: unknown, trail: readonly unknown[]) => void,
  start = newRun(),
): void {
  const trail: unknown[] = [];
  const last: Next = (value) => {
    visit(value, trail);
    return false;
  };
  link(steps, "select", last, { ...start, trail })(data);
}
