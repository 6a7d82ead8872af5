import { surface } from "../data/fault.js";
import { mayGenerate, settings } from "../data/generate.js";
import { isNone } from "../data/none.js";
import { type Code, compile, GATHER, type Mode, TRANSFORM } from "./compile.js";
import { continueIn, link } from "./link.js";
import { callWithCollected, type Next, newRun, type Run, rowOf } from "./navigator.js";
import { Prepared } from "./prepare.js";
import { GENERAL, type Shape, shapeOf } from "./shapes.js";
import { type FlatStep, flatten } from "./steps.js";

/** A function that gets a match and what was collected for it. */
export type Callback = (value: unknown, ...collected: unknown[]) => unknown;

/** The array that gathers the matches, or the function that gets them. */
type End = unknown[] | Callback;

/** Compiling costs about as much as this many runs of a short path. A run that loops counts for several. */
const HOT = 64;
const LOOP_HEAT = 8;

function warm(shape: Shape, mode: Mode): Code | undefined {
  if (shape.tokens.length === 0) return undefined;
  shape.heat += shape.loops ? LOOP_HEAT : 1;
  if (shape.heat < HOT) return undefined;
  shape.code[mode] = compile(shape.tokens, shape.open, mode);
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
function interpret(steps: readonly FlatStep[], mode: Mode, end: End, data: unknown, code?: Code, compiled = 0) {
  const method = mode === TRANSFORM ? "transform" : "select";
  const run = newRun();
  if (code === undefined) return link(steps, method, lastLink(mode, end, run), run)(data);
  const rest = link(steps.slice(compiled), method, lastLink(mode, end, run), run);
  // Compiled code keeps no trail.
  if (run.trail) return link(steps.slice(0, compiled), method, rest, run)(data);
  return code(data, undefined, (value: unknown, host: unknown) => continueIn(value, host, rest, run), steps);
}

function executeSlowly(path: unknown, known: Shape | undefined, mode: Mode, end: End, data: unknown): unknown {
  const steps = path instanceof Prepared ? path.steps : flatten(path);
  const shape = known ?? shapeOf(steps, true) ?? GENERAL;
  const code = shape.code[mode] ?? warm(shape, mode);
  if (code !== undefined && !shape.open) return code(data, undefined, end, steps);
  return interpret(steps, mode, end, data, code, shape.tokens.length);
}

function executeByShape(path: unknown, mode: Mode, end: End, data: unknown): unknown {
  if (!mayGenerate()) return interpret(path instanceof Prepared ? path.steps : flatten(path), mode, end, data);
  const prepared = path instanceof Prepared;
  const steps = prepared ? path.steps : Array.isArray(path) ? path : [path];
  const shape = prepared ? path.nextShape() : shapeOf(steps, false);
  const code = shape === undefined || shape.open ? undefined : shape.code[mode];
  return code === undefined ? executeSlowly(path, shape, mode, end, data) : code(data, undefined, end, steps);
}

/** Runs a path: on its compiled code if it is hot, and on the general code otherwise. It throws faults. */
export function executeWithin(path: unknown, mode: Mode, end: End, data: unknown): unknown {
  if (path instanceof Prepared && settings.compile) {
    const code = path.ready[mode];
    if (code !== undefined) return code(data, undefined, end, path.steps);
  }
  return executeByShape(path, mode, end, data);
}

/** Runs a path as a whole operation, whose faults become errors. */
export function execute(path: unknown, mode: Mode, end: End, data: unknown): unknown {
  try {
    return executeWithin(path, mode, end, data);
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
