import { kindOf } from "../../data/kinds/kinds.js";
import { MAX_DEPTH } from "../../data/values/depth.js";
import { isInstance, tagOf } from "../../data/values/leaves.js";
import type { InstanceInspector } from "./inspector.js";
import { isError } from "./shown.js";

/** A request, a socket or another of Node's working parts. These keep raw copies of what was sent. */
function isMachinery(value: unknown): boolean {
  return isInstance(value) && "emit" in value && typeof value.emit === "function";
}

/** The objects that some roots lead to, on both sides of each instance. */
export class ObjectGraph {
  /** The objects that hold each one. */
  readonly #holders = new Map<unknown, unknown[]>();
  /** The objects that are machinery, or that only machinery leads to. */
  readonly #machinery = new Set<unknown>();

  constructor(
    readonly inspector: InstanceInspector,
    roots: readonly unknown[],
  ) {
    const entrances: unknown[] = [];
    for (const root of roots) if (kindOf(root)) this.#holders.set(root, []);
    const isData = (object: unknown) => !(inspector.opens(object) && isMachinery(object) && entrances.push(object));
    this.#spread([...this.#holders.keys()], isData);
    this.#spread(entrances, (object) => Boolean(this.#machinery.add(object)));
  }

  #spread(start: readonly unknown[], enters: (object: unknown) => boolean): void {
    // A getter may make new objects without end.
    for (let level = start, depth = 0; level.length > 0 && depth <= MAX_DEPTH; depth++) {
      const below: unknown[] = [];
      for (const holder of level.filter(enters)) {
        for (const [, child] of this.childrenOf(holder)) {
          if (kindOf(child) === undefined || this.#holders.get(child)?.push(holder)) continue;
          this.#holders.set(child, [holder]);
          below.push(child);
        }
      }
      level = below;
    }
  }

  /** Every object. */
  objects(): unknown[] {
    return [...this.#holders.keys()];
  }

  /** The keys and values of an object. */
  childrenOf(object: unknown): [key: unknown, child: unknown][] {
    const shown = this.inspector.shown(object);
    const children: [unknown, unknown][] = [];
    for (const side of shown ? [shown.contents, shown.hidden] : [object]) {
      kindOf(side)?.each(side, (child, key) => void children.push([key, child]));
    }
    return children;
  }

  /** Whether an object is machinery, or a part of some. */
  isMachinery(object: unknown): boolean {
    return this.#machinery.has(object);
  }

  /** Whether an object's texts are of the sort that repeats other values, as a stack trace and raw headers do. */
  echoes(object: unknown): boolean {
    if (this.isMachinery(object)) return true;
    if (!isInstance(object) || !this.inspector.opens(object)) return false;
    return isError(object) || tagOf(object) === "URL";
  }

  /** Some objects, and all that lead to one of them. */
  leadingTo(objects: Iterable<unknown>): Set<unknown> {
    const found = new Set(objects);
    for (const object of found) for (const holder of this.#holders.get(object) ?? []) found.add(holder);
    return found;
  }
}
