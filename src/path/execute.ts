import { type Code, compile, GATHER, type Mode, TRANSFORM } from "../compile/compile.js";
import { type Shape, shapeOf } from "../compile/shapes.js";
import { settings } from "../data/kinds/generate.js";
import { surface } from "../data/values/fault.js";
import { isNone } from "../data/values/none.js";
import { continueIn, link } from "./link.js";
import { callWithCollected, type Next, newRun, type Run, rowOf } from "./navigator.js";
import { Prepared } from "./prepare.js";
import { type FlatStep, flatten } from "./steps.js";

/** A function that gets a match and what was collected for it. */
export type Callback = (value: unknown, ...collected: unknown[]) => unknown;

/** The array that gathers the matches, or the function that gets them. */
type End = unknown[] | Callback;

/** Compiling costs about as much as this many runs of a short path. A run that loops counts for several. */
const HOT = 64;
const LOOP_HEAT = 8;

function warm(shape: Shape, mode: Mode): Code | undefined {
  shape.heat += shape.loops ? LOOP_HEAT : 1;
  if (shape.heat >= HOT && shape.tokens.length > 0) shape.code[mode] = compile(shape.tokens, shape.open, mode);
  return shape.code[mode];
}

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

/** Runs steps on the general code, after the first `compiled` of them on `code` if there is any. */
function interpret(
  steps: readonly FlatStep[],
  mode: Mode,
  end: End,
  data: unknown,
  code?: Code,
  compiled = 0,
): unknown {
  const method = mode === TRANSFORM ? "transform" : "select";
  const run = newRun();
  const rest = link(code ? steps.slice(compiled) : steps, method, lastLink(mode, end, run), run, false);
  if (!code) return rest(data);
  // Compiled code keeps no trail.
  if (run.trail) return link(steps.slice(0, compiled), method, rest, run)(data);
  return code(data, undefined, (value: unknown, host: unknown) => continueIn(value, host, rest, run), steps);
}

function executeByShape(path: unknown, mode: Mode, end: End, data: unknown): unknown {
  const prepared = path instanceof Prepared;
  // An inline path is mostly flat already, and is then used as it is.
  let shape =
    settings.compile && (prepared ? (path.own ?? path.nextShape()) : Array.isArray(path) && shapeOf(path, false));
  const steps: readonly FlatStep[] = prepared ? path.steps : shape && Array.isArray(path) ? path : flatten(path);
  shape ||= settings.compile && shapeOf(steps, true);
  const code = shape && (shape.code[mode] ?? warm(shape, mode));
  if (!shape || !code) return interpret(steps, mode, end, data);
  return shape.open ? interpret(steps, mode, end, data, code, shape.tokens.length) : code(data, undefined, end, steps);
}

/** Runs a path: on its compiled code if it is hot, and on the general code otherwise. */
export function execute(path: unknown, mode: Mode, end: End, data: unknown): unknown {
  try {
    // This much is small enough for V8 to inline into the caller.
    if (path instanceof Prepared && path.own?.open === false && settings.compile) {
      const code = path.own.code[mode];
      if (code !== undefined) return code(data, undefined, end, path.steps);
    }
    return executeByShape(path, mode, end, data);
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
export function rewrite(path: unknown, fn: Callback, data: unknown): unknown {
  return execute(path, TRANSFORM, fn, data);
}
