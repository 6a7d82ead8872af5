import { generate, settings } from "./generate.js";
import { makeLike, objectOf, type PlainObject } from "./objects.js";

// V8 takes a slow step for each key that is added to an object, and turns a wide one into a hash table, which slows
// every later reader too. A literal does neither. So a list of keys that keeps coming back gets a literal of its own.
// Only code that goes through whole documents uses this, which keeps it out of a bundle that has just paths.

type Make = (values: readonly unknown[]) => PlainObject;

/** One list of keys, as a node in a trie. */
export class KeyList {
  /** Objects that start alike mostly go on alike, so the step that was last taken is tried first. */
  latest: KeyList | undefined;
  others: Map<string, KeyList> | undefined;
  uses = 0;
  make: Make | undefined;

  constructor(readonly key: string) {}
}

const HOT = 24;
/** A wider literal is a hash table anyway. */
const MAX_KEYS = 127;
const MAX_KEY_LENGTH = 64;
/** Keys that are ids would fill any trie, so a full one starts afresh. */
const MAX_LISTS = 100_000;

let root = /* @__PURE__ */ new KeyList("");
let listCount = 0;

function branch(list: KeyList, key: string): KeyList | undefined {
  let next = list.others?.get(key);
  if (next === undefined) {
    if (key.length > MAX_KEY_LENGTH) return undefined;
    if (++listCount > MAX_LISTS) [root, listCount] = [new KeyList(""), 0];
    next = new KeyList(key);
    if (list.latest) {
      list.others ??= new Map([[list.latest.key, list.latest]]);
      list.others.set(key, next);
    }
  }
  list.latest = next;
  return next;
}

function literalFor(keys: readonly string[]): Make | undefined {
  // In a literal, a bare `__proto__` would set the prototype.
  const fields = keys.map((key, i) => `${key === "__proto__" ? '["__proto__"]' : JSON.stringify(key)}: v[${i}]`);
  return generate<Make>(`return (v) => ({ ${fields} });`);
}

/** The node for some keys, unless no literal could be made for them. */
export function keyListOf(keys: readonly string[]): KeyList | undefined {
  if (keys.length > MAX_KEYS || !settings.compile) return undefined;
  let list: KeyList | undefined = root;
  for (let i = 0; i < keys.length && list !== undefined; i++) {
    const key = keys[i] ?? "";
    const latest: KeyList | undefined = list.latest;
    list = latest !== undefined && latest.key === key ? latest : branch(list, key);
  }
  return list;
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
