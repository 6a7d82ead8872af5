import type { Kind } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { OBJECT, ownValue } from "../kinds/objects.js";
import { within } from "../values/fault.js";
import { isInstance } from "../values/leaves.js";
import { isNone, isVacant, NONE, same } from "../values/none.js";
import { describeKey, wrongKind } from "./describe.js";
import { emptyMap } from "./empty.js";

/** Continues from the value under a key. The last two arguments are the caller's own, handed back. */
type Continue<A, B> = (child: unknown, host: unknown, a: A, b: B) => unknown;

/** The value under a key, or `NONE` if there is none. In an instance of a class, that is its own property. */
export function lookup(container: unknown, key: unknown): unknown {
  return lookupIn(kindOf(container), container, key);
}

/** As `lookup`, for a container whose kind is known. */
export function lookupIn(kind: Kind | undefined, container: unknown, key: unknown): unknown {
  if (kind === undefined) return isInstance(container) ? lookupIn(OBJECT, container, key) : NONE;
  // By far the commonest case, with a call that V8 can inline.
  if (kind === OBJECT && typeof key === "string") return ownValue(container, key);
  const slot = kind.slot(container, key);
  return slot === NONE ? NONE : kind.get(container, slot);
}

/** A key as its container understands it, such as a counted index for `-1`. */
export function resolveKey(container: unknown, key: unknown): unknown {
  const slot = kindOf(container)?.slot(container, key) ?? NONE;
  const beforeStart = slot !== key && typeof slot === "number" && slot < 0;
  return slot === NONE || beforeStart ? key : slot;
}

function cannotWrite(container: unknown, key: unknown): unknown {
  const needs = Number.isInteger(key) ? "a map or a sequence" : "a map";
  return wrongKind(`Writing the key ${describeKey(key)}`, needs, container);
}

function store(kind: Kind | undefined, container: unknown, key: unknown, before: unknown, after: unknown): unknown {
  if (isNone(before) ? after === undefined || isNone(after) : same(after, before)) return container;
  const slot = kind ? kind.slot(container, key) : NONE;
  if (kind === undefined || slot === NONE) throw cannotWrite(container, key);
  return isNone(after) ? kind.remove(container, slot) : kind.set(container, slot, after);
}

/** A container with `value` under a key, or without the key on `NONE`. `undefined` does not create a key. */
export function put(container: unknown, key: unknown, value: unknown): unknown {
  return store(kindOf(container), container, key, lookup(container, key), value);
}

/** Reads on from the value under a key. A `required` key that is absent is no match, and gives `false`. */
export function readKey<A, B>(
  value: unknown,
  key: unknown,
  required: boolean,
  host: unknown,
  next: Continue<A, B>,
  a: A,
  b: B,
): unknown {
  const child = lookup(value, key);
  if (isNone(child) && required) return false;
  try {
    return next(isNone(child) ? undefined : child, isVacant(value) ? host : value, a, b);
  } catch (thrown) {
    throw within(thrown, resolveKey(value, key));
  }
}

/** Replaces the value under a key, creating a map in place of nil if something is written. */
export function updateKey<A, B>(
  value: unknown,
  key: unknown,
  required: boolean,
  host: unknown,
  next: Continue<A, B>,
  a: A,
  b: B,
): unknown {
  const container = isVacant(value) ? emptyMap(host, key) : value;
  const kind = kindOf(container);
  const before = lookupIn(kind, container, key);
  if (isNone(before) && required) return value;
  let after: unknown;
  try {
    after = next(isNone(before) ? undefined : before, container, a, b);
  } catch (thrown) {
    throw within(thrown, resolveKey(container, key));
  }
  const result = store(kind, container, key, before, after);
  return result === container ? value : result;
}
