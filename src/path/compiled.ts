import { LINKED, LINKED_WITH_TRAIL, TRANSFORM, VISIT } from "../compile/emit.js";
import { type Shape, shapeOf, warm } from "../compile/shapes.js";
import { settings } from "../data/kinds/generate.js";
import { inspection } from "../data/kinds/inspection.js";
import { continueIn } from "./general.js";
import type { Definition, FlatStep, Method, Next, Run } from "./navigator.js";

// Where compiled and general code meet. A path whose steps all have templates is compiled whole, with its end. Any
// other is compiled as a link: it calls the methods of the steps that have none, and they call it back.

/** A path that is compiled whole. It needs a run only for the meaning of keys. */
export type CompiledPath = (
  data: unknown,
  host: undefined,
  end: unknown,
  steps: readonly unknown[],
  run?: Run,
) => unknown;

type Linker = (last: Next, steps: unknown[], run: Run) => Next;

/** Goes on in general code, with the host and the collected values that compiled code kept in its arguments. */
function resume(value: unknown, host: unknown, next: Next, run: Run, ...more: unknown[]): unknown {
  const { collected } = run;
  if (more.length > 0) run.collected = [...collected, ...more];
  const result = continueIn(value, host, next, run);
  run.collected = collected;
  return result;
}

function bridge(step: Definition, method: Method, next: Next, run: Run) {
  let idle: Next | undefined = step[method](next, run);
  return (value: unknown, host: unknown, ...more: unknown[]) => {
    // A link cannot be re-entered, as a compiled recursion would.
    const linked = idle ?? step[method](next, run);
    idle = undefined;
    const result = resume(value, host, linked, run, ...more);
    idle = linked;
    return result;
  };
}

const RUNTIME = { resume, bridge };

/** One variant of a shape's code, `false` if it can have none, or `undefined` while it is cold. */
export function codeOf<Code = CompiledPath>(
  shape: Shape,
  steps: readonly unknown[],
  variant: number,
): Code | false | undefined {
  // Cast: the number of a variant says what its code is.
  return (shape.code[variant] as Code | false | undefined) ?? warm<Code>(shape, steps, variant, RUNTIME);
}

/** Links steps on their compiled code, if they are hot. */
export function linkCompiled(steps: readonly FlatStep[], method: Method, last: Next, run: Run): Next | undefined {
  // A recursion in general code has no room on the stack for more, and only that code follows an inspector's cycles.
  const shape = settings.compile && run.depth === 0 && !inspection.inspector && shapeOf(steps);
  if (!shape) return undefined;
  const { trail } = run;
  const index = (method === "select" ? VISIT : TRANSFORM) + (trail ? LINKED_WITH_TRAIL : LINKED);
  const linker = codeOf<Linker>(shape, steps, index);
  const next = linker ? linker(last, [...steps], run) : undefined;
  // Only once a step is linked does it say that it needs a trail.
  return trail === run.trail ? next : linkCompiled(steps, method, last, run);
}
