import { GATHER, type Mode, TRANSFORM } from "../compile/emit.js";
import { latestShapeOf, shapeOf } from "../compile/shapes.js";
import { settings } from "../data/kinds/generate.js";
import { surface } from "../data/values/fault.js";
import { isNone } from "../data/values/none.js";
import { type CompiledPath, codeOf } from "./compiled.js";
import { linkEach } from "./general.js";
import { link } from "./link.js";
import { callWithCollected, type Next, newRun, type Run, rowOf } from "./navigator.js";
import { Prepared } from "./prepare.js";
import { type FlatStep, flatten } from "./steps.js";

/** A function that gets a match and what was collected for it. */
export type Callback = (value: unknown, ...collected: unknown[]) => unknown;

/** The array that gathers the matches, or the function that gets them. */
type End = unknown[] | Callback;

/** A gap such as AFTER_ELEM leads to `NONE`, which a transform may fill but which is no match. */
function lastLink(mode: Mode, end: End, run: Run): Next {
  if (Array.isArray(end)) {
    return (value) => {
      if (!isNone(value)) end.push(rowOf(value, run));
      return false;
    };
  }
  const call = callWithCollected(end, run);
  return mode === TRANSFORM ? call : (value) => !isNone(value) && call(value);
}

/** Runs a path. A fault is left for the caller to surface. */
export function runPath(path: unknown, mode: Mode, end: End, data: unknown, run?: Run): unknown {
  // Find its shape. An inline path is mostly flat already, and is then used as it is.
  const prepared = path instanceof Prepared;
  let shape = settings.compile && (prepared ? path.shape() : Array.isArray(path) && shapeOf(path));
  const steps: readonly FlatStep[] = prepared ? path.steps : shape && Array.isArray(path) ? path : flatten(path);
  shape ||= settings.compile && shapeOf(steps);

  // Warm it.
  const code = shape ? codeOf(shape, steps, mode) : undefined;

  // Run it: whole, as a compiled link if a step has no template, or on the general code while it is cold.
  if (code) return code(data, undefined, end, steps, run);
  const state = run ?? newRun();
  const method = mode === TRANSFORM ? "transform" : "select";
  return (code === false ? link : linkEach)(steps, method, lastLink(mode, end, state), state, false)(data);
}

/** Code that has only names has them all as literals, and reads no step. */
export const NO_STEPS: readonly unknown[] = [];

/** The code for an inline path of names that has just run, which needs no checks and no lookup. */
export function latestCodeOf(path: unknown, mode: Mode): CompiledPath | false | undefined {
  // Cast: as in `codeOf`.
  return settings.compile && Array.isArray(path) && (latestShapeOf(path)?.code[mode] as CompiledPath | undefined);
}

/** Runs a path for a public function. */
export function execute(path: unknown, mode: Mode, end: End, data: unknown): unknown {
  try {
    // This much is small enough for V8 to inline into the caller.
    if (path instanceof Prepared && settings.compile) {
      // Cast: as in `codeOf`.
      const code = path.own?.code[mode] as CompiledPath | undefined;
      if (code) return code(data, undefined, end, path.steps, undefined);
    }
    const latest = latestCodeOf(path, mode);
    return latest ? latest(data, undefined, end, NO_STEPS) : runPath(path, mode, end, data);
  } catch (thrown) {
    throw surface(thrown);
  }
}

/** All the matches of a path. */
export function gather(path: unknown, data: unknown): unknown[] {
  const matches: unknown[] = [];
  execute(path, GATHER, matches, data);
  return matches;
}

/** The data with each match of a path replaced. */
export function rewriteMatches(path: unknown, fn: Callback, data: unknown): unknown {
  return execute(path, TRANSFORM, fn, data);
}
