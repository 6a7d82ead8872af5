import { generate, settings } from "./generate.js";
import { makeLike, objectOf, type PlainObject } from "./objects.js";

// V8 takes a slow step for each key that is added to an object, and turns a wide one into a hash table, which slows
// every later reader too. A literal does neither. So a list of keys that keeps coming back gets a literal of its own.
// Only code that goes through whole documents uses this, which keeps it out of a bundle that has just paths.

type Make = (values: readonly unknown[]) => PlainObject;

/** One list of keys, as a node in a trie. */
export class Layout {
  /** Objects that start alike mostly go on alike, so the step that was last taken is tried first. */
  latest: Layout | undefined;
  others: Map<string, Layout> | undefined;
  uses = 0;
  make: Make | undefined;

  constructor(readonly key: string) {}
}

const HOT = 24;
/** A wider literal is a hash table anyway. */
const MAX_KEYS = 127;
const MAX_KEY_LENGTH = 64;
/** Keys that are ids would fill any trie, so a full one starts afresh. */
const MAX_LAYOUTS = 100_000;

let root = /* @__PURE__ */ new Layout("");
let layoutCount = 0;

function branch(layout: Layout, key: string): Layout | undefined {
  let next = layout.others?.get(key);
  if (next === undefined) {
    if (key.length > MAX_KEY_LENGTH) return undefined;
    if (++layoutCount > MAX_LAYOUTS) [root, layoutCount] = [new Layout(""), 0];
    next = new Layout(key);
    if (layout.latest) {
      layout.others ??= new Map([[layout.latest.key, layout.latest]]);
      layout.others.set(key, next);
    }
  }
  layout.latest = next;
  return next;
}

function literalFor(keys: readonly string[]): Make | undefined {
  // In a literal, a bare `__proto__` would set the prototype.
  const fields = keys.map((key, i) => `${key === "__proto__" ? '["__proto__"]' : JSON.stringify(key)}: v[${i}]`);
  return generate<Make>(`return (v) => ({ ${fields} });`);
}

/** The layout of some keys, unless no literal could be made for them. */
export function layoutOf(keys: readonly string[]): Layout | undefined {
  if (keys.length > MAX_KEYS || !settings.compile) return undefined;
  let layout: Layout | undefined = root;
  for (let i = 0; i < keys.length && layout !== undefined; i++) {
    const key = keys[i] ?? "";
    const latest: Layout | undefined = layout.latest;
    layout = latest !== undefined && latest.key === key ? latest : branch(layout, key);
  }
  return layout;
}

/** As `objectOf`, with a literal if the keys are hot. */
export function buildObject(keys: readonly string[], values: readonly unknown[], layout = layoutOf(keys)): PlainObject {
  if (layout !== undefined) {
    if (layout.make === undefined && ++layout.uses >= HOT) layout.make = literalFor(keys);
    if (layout.make !== undefined) return layout.make(values);
  }
  return objectOf(keys, values);
}

/** An object like another, with other contents. */
export function rebuild(
  like: PlainObject,
  values: readonly unknown[],
  keys: readonly string[],
  layout?: Layout,
): PlainObject {
  return makeLike(like, buildObject(keys, values, layout));
}
