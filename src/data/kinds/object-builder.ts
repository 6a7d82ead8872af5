import { generate, settings } from "./generate.js";
import { makeLike, objectOf, type PlainObject } from "./objects.js";

// V8 takes a slow step for each key that is added to an object, and turns a wide one into a hash table, which slows
// every later reader too. A literal does neither. So a list of keys that keeps coming back gets a literal of its own.
// Only code that goes through whole documents uses this, which keeps it out of a bundle that has just paths.

type Make = (values: readonly unknown[]) => PlainObject;

/** One list of keys, and a node in a trie. Comparing along one array is much faster than a node for each key. */
export class KeyList {
  /** The lists that leave this one, by the index at which they do and then by their key there, if they have one. */
  readonly forks: (Map<string | undefined, KeyList> | undefined)[] = [];
  uses = 0;
  make: Make | undefined;

  constructor(readonly keys: readonly string[]) {}
}

const HOT = 24;
/** A wider literal is a hash table anyway. */
const MAX_KEYS = 127;
const MAX_KEY_LENGTH = 64;
/** Keys that are ids would fill any trie, so a full one starts afresh. */
const MAX_STORED_KEYS = 200_000;
/** What a list costs besides its keys, counted in keys. */
const LIST_WEIGHT = 8;

let root = /* @__PURE__ */ new KeyList([]);
let storedKeys = 0;

function fork(from: KeyList, at: number, keys: readonly string[]): KeyList | undefined {
  if (keys.some((key) => key.length > MAX_KEY_LENGTH)) return undefined;
  storedKeys += keys.length + LIST_WEIGHT;
  if (storedKeys > MAX_STORED_KEYS) [root, storedKeys] = [new KeyList([]), 0];
  const list = new KeyList(keys.slice());
  from.forks[at] = (from.forks[at] ?? new Map()).set(keys[at], list);
  return list;
}

function literalFor(keys: readonly string[]): Make | undefined {
  // In a literal, a bare `__proto__` would set the prototype.
  const fields = keys.map((key, i) => `${key === "__proto__" ? '["__proto__"]' : JSON.stringify(key)}: v[${i}]`);
  return generate<Make>(`return (v) => ({ ${fields} });`);
}

/** The node for some keys, unless no literal could be made for them. */
export function keyListOf(keys: readonly string[]): KeyList | undefined {
  if (keys.length > MAX_KEYS || !settings.compile) return undefined;
  for (let list = root, at = 0; ; ) {
    const known = list.keys;
    const shared = Math.min(known.length, keys.length);
    while (at < shared && known[at] === keys[at]) at++;
    if (at === keys.length && at === known.length) return list;
    const next = list.forks[at]?.get(keys[at]);
    if (next === undefined) return fork(list, at, keys);
    list = next;
  }
}

/** As `objectOf`, with a literal if the keys are hot. */
export function buildObject(keys: readonly string[], values: readonly unknown[], list = keyListOf(keys)): PlainObject {
  if (list !== undefined) {
    if (list.make === undefined && ++list.uses >= HOT) list.make = literalFor(keys);
    if (list.make !== undefined) return list.make(values);
  }
  return objectOf(keys, values);
}

/** An object like another, with other contents. */
export function rebuild(
  like: PlainObject,
  values: readonly unknown[],
  keys: readonly string[],
  list?: KeyList,
): PlainObject {
  return makeLike(like, buildObject(keys, values, list));
}
