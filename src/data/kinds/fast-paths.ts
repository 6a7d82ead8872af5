import { ImmutableMap } from "../values/immutable.js";
import { owns } from "./objects.js";

// Source text for the compiler: the commonest containers, handled in line so that each path gets inline caches
// of its own. Every fragment acts as the kind's methods do, and whatever fails a `test` goes to those methods.
// In all of them `v` is the container, `k` the key, `c` the old child and `n` the new one.

/** The names that the fragments use, besides `NONE`. */
export const FAST_PATH_SCOPE = { ImmutableMap, owns };

/** How to read and replace a key. */
export interface KeySource {
  readonly test: string;
  /** Whether the key is there, once it has been read, unless `test` has made sure of that. */
  readonly has?: string;
  readonly read: string;
  /** Statements that return the container with `n` under the key. */
  readonly write: string;
  /** Statements that return it without the key. */
  readonly remove: string;
}

/** `Object.is(n, c)`, spelt out so that each use learns its own types. */
export const UNCHANGED = "n===c?n!==0||Object.is(n,c):n!==n&&c!==c";

/** A string key of an ordinary object. Asking `in` first lets V8 settle the prototype checks at compile time. */
export const OBJECT_KEY: KeySource = {
  test: 'typeof v==="object"&&v!==null&&(k in v,true)&&Object.getPrototypeOf(v)===Object.prototype&&!(k in Object.prototype)',
  has: "c!==undefined||k in v",
  read: "v[k]",
  write: "const o={...v};o[k]=n;return o",
  // `delete` would turn the copy into a hash table.
  remove: "const{[k]:_,...o}=v;return o",
};

/** An index of an array. */
export const ARRAY_INDEX: KeySource = {
  test: "Array.isArray(v)&&k>>>0===k&&k<v.length",
  read: "v[k]",
  write: "const o=v.slice();o[k]=n;return o",
  remove: "return v.toSpliced(k,1)",
};

/** Any key of a `Map` or an `OrderedMap`. It needs a variable `p`. */
export const PERSISTENT_KEY: KeySource = {
  test: "v instanceof ImmutableMap&&(p=v.get(k,NONE))!==NONE",
  read: "p",
  write: "return v.set(k,n)",
  remove: "return v.remove(k)",
};

/** How to loop over a container's values. `loop` sets `k` and `c`, and its body is closed with one brace. */
export interface LoopSource {
  readonly test: string;
  readonly loop: string;
  /** When a value that did not change needs no `keep`. */
  readonly skip: string;
  /** Statements inside and after the loop that gather the new values in `o`. They may count in `p`. */
  readonly keep: string;
  readonly finish: string;
}

/** The items of an array. */
export const ARRAY_ITEMS: LoopSource = {
  test: "Array.isArray(v)",
  loop: "for(k=0;k<v.length;k++){const c=v[k];",
  keep: "if(o===undefined){o=v.slice();p=k}if(n!==NONE)o[p++]=n",
  skip: "o===undefined",
  finish: "if(p<o.length)o.length=p;",
};

/** Whether `v` is an ordinary object. */
export const IS_PLAIN = 'typeof v==="object"&&v!==null&&Object.getPrototypeOf(v)===Object.prototype&&!Array.isArray(v)';

/** The values of an ordinary object. */
export const OBJECT_VALUES: LoopSource = {
  test: IS_PLAIN,
  loop: "for(k in v){if(!owns.call(v,k))continue;const c=v[k];",
  skip: "true",
  keep: "o??={...v};if(n===NONE)delete o[k];else o[k]=n",
  finish: "",
};
