import type { Kind } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { isObjectOf } from "../kinds/objects.js";
import { isDate, keyText } from "../values/leaves.js";
import { NONE } from "../values/none.js";
import { lookupName } from "./names.js";

/** How many levels of plain containers are searched. A limit keeps one row from costing the whole graph around it. */
const LEVELS = 6;

/** The property of an object as code that knows only plain data would ask for it, or `NONE`. */
export function plainProperty(object: object, name: string | symbol): unknown {
  const kind = kindOf(object);
  if (kind?.family === "map" && typeof name === "string") {
    const value = lookupName(kind, object, name);
    if (value !== NONE || kind.persistent || name in Object.prototype) return value;
  } else if (kind?.persistent && typeof name === "string") {
    if (name === (kind.family === "set" ? "size" : "length")) return kind.size(object);
    return kind.family === "sequence" && /^\d+$/.test(name) ? kind.get(object, Number(name)) : NONE;
  }
  return name in object ? Reflect.get(object, name) : NONE;
}

type Foreign = "persistent" | "date" | undefined;

/** After this many containers, a search notes those that it has been through, since a graph may share or repeat them. */
const UNNOTED = 256;

interface Search {
  containers: number;
  /** How many levels below each container were searched. */
  searched?: Map<object, number>;
}

function isNew(container: object, levels: number, search: Search): boolean {
  if (++search.containers <= UNNOTED) return true;
  search.searched ??= new Map();
  if ((search.searched.get(container) ?? 0) >= levels) return false;
  search.searched.set(container, levels);
  return true;
}

function foreignIn(value: object, levels: number, search: Search): Foreign {
  const kind = kindOf(value);
  if (kind === undefined) return isDate(value) ? "date" : undefined;
  if (kind.persistent) return "persistent";
  if (levels === 0 || !isNew(value, levels, search)) return undefined;
  let found: Foreign;
  if (isObjectOf(kind, value)) {
    // This allocates nothing, which saves a third of the time. An inherited key can only make the search longer.
    for (const key in value) found = withChild(found, value[key], levels, search);
  } else for (const child of kind.values(value)) found = withChild(found, child, levels, search);
  return found;
}

function withChild(found: Foreign, child: unknown, levels: number, search: Search): Foreign {
  if (typeof child !== "object" || child === null || found === "persistent") return found;
  return foreignIn(child, levels - 1, search) ?? found;
}

/** What an object is, or holds near its top, that is not JSON. A persistent collection outranks a date. */
export function foreignPart(root: object): Foreign {
  return foreignIn(root, LEVELS, { containers: 0 });
}

function member(object: object, name: string | symbol): unknown {
  const value: unknown = Reflect.get(object, name);
  return typeof value === "function" && name !== "constructor" ? value.bind(object) : value;
}

function mapView(kind: Kind, map: object): object {
  const read = (name: string | symbol) => plainProperty(map, name);
  // A pattern asks whether a key is there before it reads it, and must not get a method in its place.
  let missed: unknown;
  return new Proxy(
    {},
    {
      has(_, name) {
        missed = read(name) === NONE ? name : undefined;
        return missed === undefined;
      },
      get(_, name) {
        const value = read(name);
        if (value === NONE) return name === missed ? undefined : member(map, name);
        return plainView(value);
      },
      ownKeys: () => [...new Set(kind.keys(map).map(keyText))],
      getOwnPropertyDescriptor: (_, name) =>
        read(name) === NONE ? undefined : { value: plainView(read(name)), enumerable: true, configurable: true },
      getPrototypeOf: () => Object.getPrototypeOf(map),
    },
  );
}

function sequenceView(sequence: object): object {
  return new Proxy([], {
    has: (_, name) => plainProperty(sequence, name) !== NONE,
    get(array, name) {
      // A pattern reads items through these two.
      if (name === "every" || name === "slice") return array[name];
      const item = plainProperty(sequence, name);
      return item === NONE ? member(sequence, name) : plainView(item);
    },
    getPrototypeOf: () => Object.getPrototypeOf(sequence),
  });
}

function setView(kind: Kind, set: object): object {
  return new Proxy(new Set(), {
    get: (_, name) => (name === Symbol.iterator ? () => kind.values(set).map(plainView).values() : member(set, name)),
  });
}

/**
 * Plain data as it is. Persistent data gets a stand-in that reads as an object, an array or a native set, and keeps
 * its own methods. Nothing is converted until it is read.
 */
export function plainView(value: unknown): unknown {
  const kind = kindOf(value);
  if (kind === undefined || foreignPart(Object(value)) !== "persistent") return value;
  if (kind.family === "sequence") return sequenceView(Object(value));
  if (kind.family === "set") return setView(kind, Object(value));
  // A native Map's methods refuse a stand-in.
  if (value instanceof Map) return kind.map(value, (child) => (child instanceof Map ? child : plainView(child)));
  return mapView(kind, Object(value));
}
