import { ImmutableMap } from "../values/immutable.js";
import { owns } from "./objects.js";

// Source text for the compiler: the commonest containers, handled in line so that each path gets inline caches
// of its own. Every fragment acts as the kind's methods do, and whatever fails a `test` goes to those methods.
// In all of them `v` is the container, `k` the key, `c` the old child and `n` the new one.

/** The names that the fragments use, besides `NONE`. */
export const FAST_PATH_SCOPE = { ImmutableMap, owns };

/** How to read and replace a key that is present. */
export interface KeySource {
  readonly test: string;
  readonly read: string;
  /** Statements that return the container with `n` under the key. */
  readonly write: string;
}

/** `Object.is(n, c)`, spelt out so that each use learns its own types. */
export const UNCHANGED = "n === c ? n !== 0 || Object.is(n, c) : n !== n && c !== c";

const IS_OBJECT = 'typeof v === "object" && v !== null';
const IS_ORDINARY = "Object.getPrototypeOf(v) === Object.prototype";

/** A string key of an ordinary object. Asking `in` first lets V8 settle the prototype checks at compile time. */
export const OBJECT_KEY: KeySource = {
  test: `${IS_OBJECT} && k in v && ${IS_ORDINARY} && !(k in Object.prototype)`,
  read: "v[k]",
  write: "const r = { ...v }; r[k] = n; return r;",
};

/** An index of an array. */
export const ARRAY_INDEX: KeySource = {
  test: "Array.isArray(v) && k >>> 0 === k && k < v.length",
  read: "v[k]",
  write: "const r = v.slice(); r[k] = n; return r;",
};

/** Any key of a `Map` or an `OrderedMap`. */
export const PERSISTENT_KEY: KeySource = {
  test: "v instanceof ImmutableMap && (c = v.get(k, NONE)) !== NONE",
  read: "c",
  write: "return v.set(k, n);",
};

/** How to loop over a container's values. `loop` sets `k` and `c`, and its body is closed with one brace. */
export interface LoopSource {
  readonly test: string;
  readonly loop: string;
  /** Statements around and inside the loop that gather the new values in `r`, which stays unset without a change. */
  readonly start: string;
  readonly keep: string;
  readonly finish: string;
}

/** The items of an array. */
export const ARRAY_ITEMS: LoopSource = {
  test: "Array.isArray(v)",
  loop: "for (k = 0; k < v.length; k++) { const c = v[k];",
  start: "let kept = 0;",
  keep: `if (r === undefined) { if (${UNCHANGED}) continue; r = v.slice(); kept = k; } if (n !== NONE) r[kept++] = n;`,
  finish: "if (kept < r.length) r.length = kept;",
};

/** The values of an ordinary object. */
export const OBJECT_VALUES: LoopSource = {
  test: `${IS_OBJECT} && ${IS_ORDINARY} && !Array.isArray(v)`,
  loop: "for (k in v) { if (!owns.call(v, k)) continue; const c = v[k];",
  start: "",
  keep: `if (${UNCHANGED}) continue; r ??= { ...v }; if (n === NONE) delete r[k]; else r[k] = n;`,
  finish: "",
};
