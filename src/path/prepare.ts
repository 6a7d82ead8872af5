import { GENERAL, Shape, shapeOf } from "../compile/shapes.js";
import { NAVIGATOR } from "../compile/template.js";
import type { PathFor } from "../types/operations.js";
import type { Navigator, Path } from "../types/steps.js";
import { link } from "./link.js";
import type { Next, Run } from "./navigator.js";
import { type Composite, type FlatStep, flatten } from "./steps.js";

/**
 * After this many runs a path has earned code of its own: it no longer shares inline caches with other paths of its
 * shape, and all its steps are constants. A run that loops counts for many.
 */
const RUNS_FOR_OWN_CODE = 10_000;
const LOOP_RUNS = 20;

/** A row of checked steps, which remembers its shape. */
export class Prepared implements Composite {
  readonly [NAVIGATOR] = true;
  /** Its own shape, once it has earned one. */
  own: Shape | undefined;
  #shape: Shape | undefined;
  #runs = 0;

  constructor(
    readonly name: string,
    readonly args: readonly unknown[] | undefined,
    readonly steps: readonly FlatStep[],
  ) {}

  select(next: Next, run: Run): Next {
    return link(this.steps, "select", next, run);
  }

  transform(next: Next, run: Run): Next {
    return link(this.steps, "transform", next, run);
  }

  /** Its shape for one more run: the shared one, until it has earned its own. */
  shape(): Shape {
    if (this.own) return this.own;
    this.#shape ??= shapeOf(this.steps) ?? GENERAL;
    const { edges, loops } = this.#shape;
    this.#runs += loops ? LOOP_RUNS : 1;
    if (this.#runs >= RUNS_FOR_OWN_CODE && this.#shape !== GENERAL) this.own = new Shape(edges, loops, true);
    return this.#shape;
  }
}

/** Makes a navigator out of others. */
export function compose(name: string, args: readonly unknown[] | undefined, path: unknown): Navigator<never> {
  // Cast: as in `define`, the public type hides the links.
  return new Prepared(name, args, flatten(path, name === "path" ? undefined : name)) as unknown as Navigator<never>;
}

/** A path in its prepared form, which is checked and no longer shares the caller's array. */
export function prepare(steps: unknown): Prepared {
  return steps instanceof Prepared ? steps : new Prepared("path", [steps], flatten(steps));
}

/**
 * Prepares a path for reuse: its steps are checked once, and it skips the cache lookup. It is also a step.
 *
 * @example
 * const names = path("users", ALL, "name");
 * select(names, { users: [{ name: "Ann" }] }); // => ["Ann"]
 */
export function path<const Steps extends readonly Path[]>(...steps: Steps): Navigator<["path", Steps]> {
  return compose("path", steps, steps);
}

/**
 * Prepares a path as `path` does, and checks it against a type, so that its predicates need no annotations.
 *
 * @example
 * type State = { users: { name: string; active: boolean }[] };
 * const active = pathFor<State>()("users", ALL, (user) => user.active, "name");
 * select(active, { users: [{ name: "Ann", active: true }] }); // => ["Ann"]
 */
export function pathFor<State>(): PathFor<State>;
export function pathFor(): unknown {
  return path;
}
