import type { Kind } from "./kind.js";
import { kindOf } from "./kinds.js";
import { keyText } from "./leaves.js";
import { NATIVE_MAP } from "./maps.js";
import { lookupName } from "./names.js";
import { NONE } from "./none.js";

function mapView(kind: Kind, map: unknown): object {
  const read = (name: string | symbol) => (typeof name === "string" ? lookupName(kind, map, name) : NONE);
  // A native Map also answers what ts-pattern's `P.map` asks of one.
  const native = {
    get size() {
      return kind.size(map);
    },
    entries: () => kind.keys(map).map((key) => [key, plainView(kind.get(map, key))]),
  };
  return new Proxy(
    {},
    {
      has: (_, name) => read(name) !== NONE,
      get(_, name) {
        const value = read(name);
        if (value !== NONE) return plainView(value);
        return kind === NATIVE_MAP && Object.hasOwn(native, name) ? Reflect.get(native, name) : undefined;
      },
      ownKeys: () => [...new Set(kind.keys(map).map(keyText))],
      getOwnPropertyDescriptor: (_, name) =>
        read(name) === NONE ? undefined : { value: plainView(read(name)), enumerable: true, configurable: true },
      getPrototypeOf: () => (kind === NATIVE_MAP ? Map.prototype : Object.prototype),
    },
  );
}

function sequenceView(kind: Kind, sequence: unknown): object {
  const read = (name: string | symbol) =>
    typeof name === "string" && /^\d+$/.test(name) ? kind.get(sequence, Number(name)) : NONE;
  return new Proxy([], {
    has: (array, name) => read(name) !== NONE || name in array,
    get(array, name) {
      if (name === "length") return kind.size(sequence);
      const item = read(name);
      return item === NONE ? Reflect.get(array, name) : plainView(item);
    },
  });
}

function setView(kind: Kind, set: unknown): object {
  let members: Set<unknown> | undefined;
  return new Proxy(new Set(), {
    get(_, name) {
      if (name === "size") return kind.size(set);
      members ??= new Set(kind.values(set).map(plainView));
      const property: unknown = Reflect.get(members, name);
      return typeof property === "function" ? property.bind(members) : property;
    },
  });
}

/** Data as it would look in plain objects, arrays and sets. Nothing is converted until it is read. */
export function plainView(value: unknown): unknown {
  const kind = kindOf(value);
  if (kind === undefined) return value;
  return kind.family === "map" ? mapView(kind, value) : (kind.family === "set" ? setView : sequenceView)(kind, value);
}
