import { DepthError } from "./errors.js";
import { customFault, type Fault } from "./fault.js";

/** The deepest nesting that a walk enters: room for 1,000 levels, and well inside the call stack. */
export const MAX_DEPTH = 1024;

const FIRST_CHECK = 16;

/** The fault for data that is nested too deeply. */
export function tooDeep(): Fault {
  return customFault(
    (at, location) => new DepthError(`The data is nested too deeply, or contains itself, at ${at}`, location),
  );
}

/** The fault for a cycle. */
export function containsItself(): Fault {
  return customFault((at, location) => new DepthError(`The data contains itself at ${at}`, location));
}

/** Counts the levels of one descent, and stops it at a cycle or at the depth limit. */
export class Descent {
  depth = 0;
  /** The ancestors at depths 16, 32, 64…. A cycle soon meets one again, long before the limit. */
  #landmarks: unknown[] | undefined;

  /** Call before visiting a container's children. Only an inspector's descent says `false`, which means to skip them. */
  enter(container: unknown): boolean {
    if (++this.depth >= FIRST_CHECK) this.#check(container);
    return true;
  }

  /** Call after visiting them. */
  leave(): void {
    this.depth--;
  }

  #check(container: unknown): void {
    const { depth } = this;
    if (depth > MAX_DEPTH) throw tooDeep();
    this.#landmarks ??= [];
    const slot = Math.clz32(depth);
    if ((depth & (depth - 1)) === 0) this.#landmarks[slot] = container;
    else if (this.#landmarks[slot] === container) throw containsItself();
  }
}
