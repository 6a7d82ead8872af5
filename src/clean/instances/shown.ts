import type { PlainObject } from "../../data/kinds/objects.js";
import { unlessItThrows } from "../../data/values/errors.js";
import { isDate, isInstance, isRegExp, tagOf } from "../../data/values/leaves.js";

/** What `JSON.stringify` and `console.log` show of an instance. */
export interface Shown {
  /** What a plain copy holds: an object, or an array for an instance that stands for a list. */
  readonly contents: PlainObject | unknown[];
  /** Its own properties that `contents` leaves out or gives another value. */
  readonly hidden: PlainObject;
}

type Entry = readonly [name: string, value: unknown];

/** Whether an instance is an error, from any realm. */
export function isError(instance: object): boolean {
  return instance instanceof Error || ["Error", "DOMException"].includes(tagOf(instance));
}

/** A getter that throws shows nothing. */
function entriesUnder(instance: object, keys: readonly (string | symbol)[]): Entry[] {
  return keys.map((key) => [String(key), unlessItThrows(() => Reflect.get(instance, key))]);
}

/** The names that a printer shows, though the instance does not list them as its own. */
function unlistedNames(instance: object): string[] {
  if (isError(instance)) return ["name", "message", "stack", "cause", "errors"].filter((name) => name in instance);
  // Node's requests make these on demand.
  if ("rawHeaders" in instance && "headers" in instance) return ["headers"];
  // A `URL`, a `Response` and their kin have getters in place of properties.
  const getters: string[] = [];
  if (Symbol.toStringTag in instance) for (const name in instance) getters.push(name);
  return getters.filter((name) => typeof unlessItThrows(() => Reflect.get(instance, name)) !== "function");
}

/** The entries of `Headers` and its kin, with an array for a name that is repeated. */
function groupedEntries(entries: Iterable<readonly [unknown, unknown]>): Entry[] {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries) if (!groups.get(String(key))?.push(value)) groups.set(String(key), [value]);
  return Array.from(groups, ([name, values]) => [name, values.length === 1 ? values[0] : values]);
}

function holdsEntries(instance: object): instance is Iterable<readonly [unknown, unknown]> {
  return instance instanceof Map || ["Headers", "URLSearchParams", "FormData"].includes(tagOf(instance));
}

/** Bytes, dates and the like are one value. A timer leads on to every other timer of the process. */
function staysClosed(instance: object): boolean {
  if (!isInstance(instance) || ArrayBuffer.isView(instance) || "_idleNext" in instance) return true;
  if (["String", "ArrayBuffer", "SharedArrayBuffer"].includes(tagOf(instance))) return true;
  return (isDate(instance) || isRegExp(instance)) && Object.keys(instance).length === 0;
}

function contentsOf(instance: object): Shown["contents"] {
  const json: unknown = unlessItThrows(() => Reflect.get(instance, "toJSON")?.call(instance, ""));
  const source = isInstance(json) ? json : instance;
  if (Array.isArray(source) || source instanceof Set) return [...source];
  const entries = holdsEntries(source) ? groupedEntries(source) : entriesUnder(source, unlistedNames(source));
  // In a copy, an own `toJSON` would still speak for the original.
  return Object.fromEntries(
    [...entries, ...entriesUnder(source, Object.keys(source))].filter(([name]) => name !== "toJSON"),
  );
}

/** What an instance shows, unless it has no parts. */
export function shownOf(instance: object): Shown | undefined {
  if (staysClosed(instance)) return undefined;
  const contents = contentsOf(instance);
  // The symbols of a built-in class hold its entries once more, in a form of its own.
  const own = Reflect.ownKeys(instance).filter((key) => typeof key === "string" || !(Symbol.toStringTag in instance));
  const hidden = entriesUnder(instance, [...unlistedNames(instance), ...own]).filter(
    ([name, value]) =>
      name !== "toJSON" && !(Object.hasOwn(contents, name) && Object.is(Reflect.get(contents, name), value)),
  );
  return { contents, hidden: Object.fromEntries(holdsEntries(instance) ? [] : hidden) };
}
