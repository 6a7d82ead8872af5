import { readKey, resolveKey, updateKey } from "../data/access/keys.js";
import { isQuickName, quickValue } from "../data/kinds/objects.js";
import { within } from "../data/values/fault.js";
import { NONE } from "../data/values/none.js";
import { type Method, type Next, newRun, type Run, rowOf } from "./navigator.js";
import { type FlatStep, isKeyStep, type PredicateStep } from "./steps.js";

/** Goes on from inside a container. */
export function continueIn(child: unknown, host: unknown, next: Next, run: Run): unknown {
  const outer = run.host;
  run.host = host;
  const result = next(child);
  run.host = outer;
  return result;
}

function linkReadKey(key: unknown, required: boolean, next: Next, run: Run, hosted: boolean): Next {
  const general: Next = (value) => readKey(value, key, required, run.host, continueIn, next, run);
  if (!isQuickName(key)) return general;
  return (value) => {
    const child = quickValue(value, key);
    if (child === undefined) return general(value);
    try {
      return hosted ? continueIn(child, value, next, run) : next(child);
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
}

/** Links a key with the meaning that its run gives keys. If it is `required`, its absence is no match. */
export function linkKey(key: unknown, required: boolean, method: Method, next: Next, run: Run, hosted = true): Next {
  const exact = linkExactKey(key, required, method, next, run, hosted);
  const { keyIn } = run;
  if (keyIn === undefined) return exact;
  return (value) => {
    const found = keyIn(value, key, run.host, run);
    return (found === key ? exact : linkExactKey(found, required, method, next, run))(value);
  };
}

/** As `linkKey`, for a key that means only itself in every run. Unless `hosted`, no later step asks for a host. */
export function linkExactKey(
  key: unknown,
  required: boolean,
  method: Method,
  next: Next,
  run: Run,
  hosted = true,
): Next {
  const follow: Next =
    method === "select"
      ? linkReadKey(key, required, next, run, hosted)
      : (value) => updateKey(value, key, required, run.host, continueIn, next, run);
  const { trail } = run;
  if (trail === undefined) return follow;
  return (value) => {
    trail.push(resolveKey(value, key));
    try {
      return follow(value);
    } finally {
      trail.pop();
    }
  };
}

function linkPredicate(holds: PredicateStep, method: Method, next: Next): Next {
  if (method === "select") return (value) => (holds(value) ? next(value) : false);
  return (value) => (holds(value) ? next(value) : value);
}

/** Composes steps into one function, which ends in `last`. This is the general code that every path can run on. */
export function link(steps: readonly FlatStep[], method: Method, last: Next, run: Run, lastIsHosted = true): Next {
  let next = last;
  let hosted = lastIsHosted;
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index] ?? "";
    if (isKeyStep(step)) next = linkKey(step, false, method, next, run, hosted);
    else if (typeof step === "function") next = linkPredicate(step, method, next);
    else {
      next = step[method](next, run);
      hosted = true;
    }
  }
  return next;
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
