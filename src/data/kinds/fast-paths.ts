import { immutableMark } from "../values/immutable.js";
import { FEW_ENTRIES, flatEntries, RECORD } from "./maps.js";
import { owns } from "./objects.js";
import { draftOf } from "./sequences.js";

// Source text for the compiler: the commonest containers, handled in line so that each path gets inline caches
// of its own. Every fragment acts as the kind's methods do, and whatever fails a `test` goes to those methods.
// `compile/template.ts` says what each name in a fragment means.

/** What the fragments call, besides `NONE`. */
export const FAST_PATH_SCOPE = { draftOf, flatEntries, owns, RECORD };

/** `Object.is(written, child)`, spelt out so that each use learns its own types. */
export const UNCHANGED =
  "written === child ? written !== 0 || Object.is(written, child) : written !== written && child !== child";

const IS_OBJECT = 'typeof value === "object" && value !== null';

/** Whether the value is an array. */
export const IS_ARRAY = "Array.isArray(value)";

/** Whether the value is an ordinary object. */
export const IS_PLAIN = `${IS_OBJECT} && Object.getPrototypeOf(value) === Object.prototype && !${IS_ARRAY}`;

/** Whether the value is one of Immutable's. Data cannot forge its prototype, and `in` lets V8 know what that is. */
function isMarked(sort: "MAP" | "LIST" | "RECORD"): string {
  const mark = JSON.stringify(immutableMark(sort));
  return `${IS_OBJECT} && ${mark} in value && Object.getPrototypeOf(value)?.[${mark}] === true`;
}

const IS_MAP = /* @__PURE__ */ isMarked("MAP");
const IS_RECORD = /* @__PURE__ */ isMarked("RECORD");

/** Whether the value is a `List`. */
export const IS_LIST = /* @__PURE__ */ isMarked("LIST");

/** How to read and replace one key. */
export interface KeySource {
  readonly test: string;
  /** The child, or `undefined` if there is none. */
  readonly read: string;
  /** Whether the key is there, once it has been read, unless `test` has made sure of that. */
  readonly has?: string;
  /** Whether `write` and `remove` also serve for a key that is not there. */
  readonly adds?: boolean;
  /** Statements that return the container with `written` under the key. */
  readonly write: string;
  /** Statements that return it without the key. */
  readonly remove: string;
}

/** A string key of an ordinary object. Asking `in` first lets V8 settle the prototype checks at compile time. */
export const OBJECT_KEY: KeySource = {
  test: `${IS_OBJECT} && (key in value, true) &&
    Object.getPrototypeOf(value) === Object.prototype && !(key in Object.prototype)`,
  read: "value[key]",
  has: "child !== undefined || key in value",
  write: `
    const copy = { ...value };
    copy[key] = written;
    return copy;`,
  // `delete` would turn the copy into a hash table.
  remove: `
    const { [key]: _, ...copy } = value;
    return copy;`,
};

/** An index of an array. */
export const ARRAY_INDEX: KeySource = {
  test: `${IS_ARRAY} && key >>> 0 === key && key < value.length`,
  read: "value[key]",
  write: `
    const copy = value.slice();
    copy[key] = written;
    return copy;`,
  remove: "return value.toSpliced(key, 1);",
};

/** Any key of a `Map` or an `OrderedMap`. */
export const PERSISTENT_KEY: KeySource = {
  test: IS_MAP,
  read: "value.get(key)",
  has: "child !== undefined || value.has(key)",
  adds: true,
  write: "return value.set(key, written);",
  remove: "return value.remove(key);",
};

/** A field of a `Record`. */
export const RECORD_FIELD: KeySource = {
  test: `${IS_RECORD} && typeof key === "string"`,
  read: "value.get(key)",
  has: "child !== undefined || value.has(key)",
  write: "return value.set(key, written);",
  remove: "return RECORD.remove(value, key);",
};

/** An index of a `List`. */
export const LIST_INDEX: KeySource = {
  test: `${IS_LIST} && key >>> 0 === key && key < value.size`,
  read: "value.get(key)",
  write: "return value.set(key, written);",
  remove: "return key === 0 ? value.shift() : key === value.size - 1 ? value.pop() : value.remove(key);",
};

/** How to go through a container's values. */
export interface LoopSource {
  readonly test: string;
  /** The head of a loop that sets `key`. */
  readonly head: string;
  /** The statements that start each round, and set `child`. */
  readonly read: string;
  /** The statements that end each round of a write. At the first change they make `copy`. */
  readonly keep: string;
  /** Statements that return the container that `copy` has become. */
  readonly finish: string;
}

/** The items of an array. */
export const ARRAY_ITEMS: LoopSource = {
  test: IS_ARRAY,
  head: "for (let key = 0; key < value.length; key++)",
  read: "const child = value[key];",
  keep: `
    if (copy === undefined) {
      if (${UNCHANGED}) continue;
      copy = value.slice();
      kept = key;
    }
    if (written !== NONE) copy[kept++] = written;`,
  finish: `
    if (kept < copy.length) copy.length = kept;
    return copy;`,
};

/** The items of a `List`. Its `set` takes 0 and -0 for the same, so a 1 is written first. */
export const LIST_ITEMS: LoopSource = {
  test: IS_LIST,
  head: "for (let key = 0; key < value.size; key++)",
  read: "const child = value.get(key);",
  keep: `
    if (copy === undefined) {
      if (${UNCHANGED}) continue;
      copy = draftOf(value);
      kept = key;
    }
    if (written === 0) copy.set(kept, 1);
    if (written !== NONE) copy.set(kept++, written);`,
  finish: `
    if (kept < copy.size) copy.setSize(kept);
    return copy.asImmutable();`,
};

/** The values of an ordinary object. */
export const OBJECT_VALUES: LoopSource = {
  test: IS_PLAIN,
  head: "for (const key in value)",
  read: `
    if (!owns.call(value, key)) continue;
    const child = value[key];`,
  keep: `
    if (${UNCHANGED}) continue;
    copy ??= { ...value };
    if (written === NONE) delete copy[key];
    else copy[key] = written;`,
  finish: "return copy;",
};

/** The values of a small `Map` or `OrderedMap`. */
export const PERSISTENT_VALUES: LoopSource = {
  test: `${IS_MAP} && value.size <= ${FEW_ENTRIES}`,
  head: "for (let entries = flatEntries(value), index = 0; index < entries.length; index += 2)",
  read: `
    const key = entries[index];
    const child = entries[index + 1];`,
  keep: `
    if (${UNCHANGED}) continue;
    copy ??= value.asMutable();
    if (written === NONE) copy.remove(key);
    else copy.set(key, written);`,
  finish: "return copy.asImmutable();",
};
