import { VISIT } from "../compile/emit.js";
import { badArgument, checkFunction } from "../data/access/arguments.js";
import { isIterable } from "../data/access/elements.js";
import { PathError } from "../data/values/errors.js";
import { surfacing } from "../data/values/fault.js";
import { placeOf } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import { isReduced, unreduced } from "../data/values/reduced.js";
import type { Reader, Traverse, TraverseAll } from "../types/operations.js";
import { typed, withoutData } from "./data-last.js";
import { execute, gather } from "./execute.js";
import { eachWithTrail } from "./link.js";
import { storedAt } from "./location-tree.js";
import { prepare } from "./prepare.js";
import { flatten, stepName } from "./steps.js";

// `undefined` is data too, so only the number of arguments tells that the data was left out.

function reader(read: (path: unknown, data: unknown) => unknown) {
  return (path: unknown, ...data: unknown[]) => (data.length === 0 ? withoutData<[]>(read, path) : read(path, data[0]));
}

function firstMatch(path: unknown, data: unknown): unknown {
  let match: unknown;
  const keep = (value: unknown, ...collected: unknown[]) => {
    match = collected.length > 0 ? [value, ...collected] : value;
    return true;
  };
  execute(path, VISIT, keep, data);
  return match;
}

function onlyMatch(operation: string, required: boolean, path: unknown, data: unknown): unknown {
  const matches: unknown[] = [];
  execute(path, VISIT, (...row) => matches.push(row.length > 1 ? row : row[0]) >= 2, data);
  if (matches.length === 1 || (matches.length === 0 && !required)) return matches[0];
  const needs = `${operation} needs ${required ? "exactly" : "at most"} one match`;
  const found = matches.length === 0 ? "none" : "more than one";
  throw new PathError(`${needs}, but found ${found} for ${stepName(flatten(path))}`, []);
}

/** Each match of a path with its location. */
export function locateAll(path: unknown, data: unknown, caller = "locate"): { location: unknown[]; value: unknown }[] {
  const matches: { location: unknown[]; value: unknown }[] = [];
  surfacing(() =>
    eachWithTrail(prepare(path).steps, data, (value, trail) => {
      if (value !== NONE) matches.push({ location: storedAt(caller, placeOf(trail)), value });
    }),
  );
  return matches;
}

/**
 * An array of the matches. Where the path collects values, each match is a row `[value, ...collected]`.
 *
 * @example
 * select(["users", ALL, "name"], { users: [{ name: "Ann" }, { name: "Bo" }] }); // => ["Ann", "Bo"]
 */
export const select: Reader<"all"> = /* @__PURE__ */ typed((path, ...data: unknown[]) =>
  data.length === 0 ? withoutData<[]>(gather, path) : gather(path, data[0]),
);

/**
 * The first match, or `undefined`. It looks no further.
 *
 * @example
 * selectFirst([ALL, (n) => n > 1], [1, 2, 3]); // => 2
 */
export const selectFirst: Reader<"optional"> = /* @__PURE__ */ typed((path, ...data: unknown[]) =>
  data.length === 0 ? withoutData<[]>(firstMatch, path) : firstMatch(path, data[0]),
);

/**
 * Whether the path has a match. It stops at the first.
 *
 * @example
 * selectedAny([ALL, (n) => n > 5], [1, 2, 3]); // => false
 */
export const selectedAny: Reader<"any"> = /* @__PURE__ */ typed(
  /* @__PURE__ */ reader((path, data) => execute(path, VISIT, () => true, data) === true),
);

/**
 * The only match, or `undefined` if there is none. More than one is a `PathError`.
 *
 * @example
 * selectOne([ALL, (n) => n > 2], [1, 2, 3]); // => 3
 */
export const selectOne: Reader<"optional"> = /* @__PURE__ */ typed(
  /* @__PURE__ */ reader((path, data) => onlyMatch("selectOne", false, path, data)),
);

/**
 * The only match. None, or more than one, is a `PathError`.
 *
 * @example
 * selectOnly(ALL, [7]); // => 7
 * selectOnly(ALL, [1, 2]); // throws PathError: selectOnly needs exactly one match, but found more than one
 */
export const selectOnly: Reader<"only"> = /* @__PURE__ */ typed(
  /* @__PURE__ */ reader((path, data) => onlyMatch("selectOnly", true, path, data)),
);

/**
 * Each match with the keys that lead to it. A match that is not stored under a key, such as a view, is a `PathError`.
 *
 * @example
 * locate([ALL, "qty", (qty) => qty === null], [{ qty: 2 }, { qty: null }]); // => [{ location: [1, "qty"], value: null }]
 */
export const locate: Reader<"located"> = /* @__PURE__ */ typed(/* @__PURE__ */ reader(locateAll));

type Reducer = (total: unknown, ...row: unknown[]) => unknown;

function reduceMatches(path: unknown, fn: Reducer, initial: unknown, data: unknown): unknown {
  let total = initial;
  const step = (...row: unknown[]) => {
    total = fn(total, ...row);
    return isReduced(total);
  };
  execute(path, VISIT, step, data);
  return unreduced(total);
}

/**
 * Reduces the matches with `fn(total, value, ...collected)`, without building an array. `reduced` ends it early.
 *
 * @example
 * traverse([ALL, "qty"], (sum, qty) => sum + qty, 0, [{ qty: 2 }, { qty: 3 }]); // => 5
 */
export const traverse: Traverse = /* @__PURE__ */ typed((path, fn: Reducer, initial: unknown, ...data: unknown[]) => {
  checkFunction("traverse", fn);
  if (data.length === 0) return withoutData<[Reducer, unknown]>(reduceMatches, path, fn, initial);
  return reduceMatches(path, fn, initial, data[0]);
});

/**
 * The matches in each of many documents, lazily: a document is read only when its matches are asked for.
 *
 * @example
 * [...traverseAll(["ids", ALL], [{ ids: [1, 2] }, { ids: [3] }])]; // => [1, 2, 3]
 */
export const traverseAll: TraverseAll = /* @__PURE__ */ typed(
  /* @__PURE__ */ reader((path, documents) => {
    if (!isIterable(documents)) throw badArgument("traverseAll", "an iterable of documents", documents);
    const prepared = prepare(path);
    return {
      *[Symbol.iterator]() {
        for (const document of documents) yield* gather(prepared, document);
      },
    };
  }),
);
