import { lookup, resolveKey } from "../../data/access/keys.js";
import type { Visit } from "../../data/kinds/kind.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import { within } from "../../data/values/fault.js";
import { NONE } from "../../data/values/none.js";
import { LocationTree } from "../../path/location-tree.js";
import { ObjectGraph } from "./graph.js";
import type { InstanceInspector } from "./inspector.js";

/** Gives what replaces a value. */
export type Edit = (value: unknown) => unknown;

/** What stands in a copy where the original led back to itself. */
const CIRCULAR = "[Circular]";

function addTo<Key>(edits: Map<Key, Set<Edit>>, key: Key, edit: Edit): void {
  edits.set(key, (edits.get(key) ?? new Set<Edit>()).add(edit));
}

/**
 * Edits of data that holds instances. Outside them an edit belongs to a location. Inside it belongs to an object and
 * a key, since instances share their parts and point back at each other: any other way in would show the original.
 */
export class GraphEdits {
  readonly #tree = new LocationTree();
  readonly #byLocation = new Map<LocationTree | undefined, Set<Edit>>();
  readonly #byObject = new Map<unknown, Map<unknown, Set<Edit>>>();

  constructor(
    readonly inspector: InstanceInspector,
    readonly data: unknown,
  ) {}

  /** Notes an edit of the value at a location, if there is one. */
  add(location: readonly unknown[], edit: Edit): void {
    const holder = location.slice(0, -1).reduce(lookup, this.data);
    if (location.length > 0) {
      if (lookup(holder, location.at(-1)) === NONE) return;
      addTo(this.#editsIn(holder), resolveKey(holder, location.at(-1)), edit);
    }
    addTo(this.#byLocation, this.#tree.add(location), edit);
  }

  #editsIn(holder: unknown): Map<unknown, Set<Edit>> {
    const edits = this.#byObject.get(holder) ?? new Map<unknown, Set<Edit>>();
    this.#byObject.set(holder, edits);
    return edits;
  }

  /** The data with the edits made, and with `maskEcho` applied to the texts that repeat other values. */
  apply(maskEcho: Edit): unknown {
    if (this.#byLocation.size === 0) return this.data;
    const { inspector } = this;
    const graph = new ObjectGraph(inspector, [this.data]);
    for (const object of graph.objects()) {
      for (const [key, child] of graph.childrenOf(object)) {
        if (graph.echoes(object) && !Object.is(maskEcho(child), child)) addTo(this.#editsIn(object), key, maskEcho);
      }
    }
    const changing = graph.leadingTo(this.#byObject.keys());
    const descent = new Descent();
    const ancestors = new Set<unknown>();
    const copies = new Map<unknown, { depth: number; copy: unknown }>();

    const edited = (value: unknown, edits: Iterable<Edit> = []) =>
      [...edits].reduce((result, edit) => (result === NONE ? NONE : edit(result)), value);

    const copyOf = (object: unknown, node: LocationTree | undefined, inside: boolean): unknown => {
      if (!changing.has(object)) return object;
      if (ancestors.has(object)) return CIRCULAR;
      const shown = inspector.shown(object);
      const byObject = inside || shown !== undefined || inspector.repeated.has(object);
      // A copy made further down was cut short by ancestors that this place does not have.
      const known = byObject ? copies.get(object) : undefined;
      if (known && known.depth <= descent.depth) return known.copy;
      const edits = this.#byObject.get(object);
      const visit: Visit = (child, key) => {
        const below = node?.children.get(key);
        try {
          return edited(copyOf(child, below, byObject), byObject ? edits?.get(key) : this.#byLocation.get(below));
        } catch (thrown) {
          throw within(thrown, key);
        }
      };
      descent.enter(object);
      ancestors.add(object);
      const source = shown ? (Array.isArray(shown.contents) ? [...shown.contents] : { ...shown.contents }) : object;
      const copy = kindOf(source)?.map(source, visit);
      // What `toJSON` leaves out stays out of JSON. A part of that which has an edit can still be read.
      for (const [key, child] of Object.entries(shown && !Array.isArray(copy) ? shown.hidden : {})) {
        const stays = !Object.hasOwn(shown?.contents ?? {}, key) && (changing.has(child) || edits?.has(key));
        const value = stays ? visit(child, key) : NONE;
        if (value !== NONE) Object.defineProperty(copy, key, { value, writable: true, configurable: true });
      }
      ancestors.delete(object);
      descent.leave();
      if (byObject) copies.set(object, { depth: descent.depth, copy });
      return copy;
    };

    return edited(copyOf(this.data, this.#tree, false), this.#byLocation.get(this.#tree));
  }
}
