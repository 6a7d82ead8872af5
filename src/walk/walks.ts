import { checkFunction } from "../data/access/arguments.js";
import { mapElements } from "../data/access/elements.js";
import { mapEntries } from "../data/access/entries.js";
import { pairsOf } from "../data/access/pairs.js";
import { ValueTable } from "../data/deep/value-table.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { isDetour } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import type { Replaced } from "../types/helpers.js";
import type { Callable } from "../types/steps.js";

type Fn = Callable<[value: unknown], unknown>;

/** Rebuilds data with `before` on the way down and `after` on the way up, through keys and entries too. */
function walkAll(name: string, before: Fn | undefined, after: Fn | undefined, data: unknown): unknown {
  const descent = new Descent();
  const visit: Visit = (original, key) => {
    try {
      const value = before ? before(original) : original;
      const kind = kindOf(value);
      if (kind === undefined) return after ? after(value) : value;
      const isEntry = isDetour(key);
      if (!isEntry) descent.enter(value);
      const result = kind.family === "map" ? mapEntries(name, kind, value, visit) : kind.map(value, visit);
      if (!isEntry) descent.leave();
      // An entry that lost its key or its value is gone, and must not be shown as a pair.
      if (isEntry && result !== value && kind.size(result) < 2) return NONE;
      return after ? after(result) : result;
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
  return surfacing(() => visit(data));
}

/**
 * Applies `inner` to each element of a collection, and `outer` to the result. A map's elements are its entries.
 *
 * @example
 * walk((n: number) => n * 2, (ns: number[]) => ns.join(), [1, 2]); // => "2,4"
 */
export function walk<Result>(inner: Fn, outer: Callable<[value: unknown], Result>, data: unknown): Result {
  checkFunction("walk", inner);
  checkFunction("walk", outer);
  return outer(kindOf(data) ? surfacing(() => mapElements(data, (element) => inner(element), "walk")) : data);
}

/**
 * Replaces every value, key and `[key, value]` entry, parents first. It goes on into what `fn` returns.
 *
 * @example
 * prewalk((x) => (x === "pair" ? [1, 2] : typeof x === "number" ? -x : x), ["pair"]); // => [[-1, -2]]
 */
export function prewalk(fn: Fn, data: unknown): unknown {
  checkFunction("prewalk", fn);
  return walkAll("prewalk", fn, undefined, data);
}

/**
 * Replaces every value, key and `[key, value]` entry, children first.
 *
 * @example
 * postwalk((x) => (typeof x === "string" ? x.toUpperCase() : x), { a: ["b"] }); // => { A: ["B"] }
 */
export function postwalk(fn: Fn, data: unknown): unknown {
  checkFunction("postwalk", fn);
  return walkAll("postwalk", undefined, fn, data);
}

function substitution(caller: string, smap: object): Fn {
  const table = new ValueTable(surfacing(() => pairsOf(caller, smap)));
  return (value) => table.get(value, value);
}

/**
 * Replaces whatever `equals` a key of `smap`, at any depth, parents first. `smap` is any map, or an array of pairs.
 *
 * @example
 * prewalkReplace({ a: ["b"], b: "c" }, ["a"]); // => [["c"]]
 */
export function prewalkReplace(smap: object, data: unknown): unknown {
  return prewalk(substitution("prewalkReplace", smap), data);
}

/**
 * Replaces whatever `equals` a key of `smap`, at any depth, children first.
 *
 * @example
 * postwalkReplace([[1, 2]], [1, { a: 1 }]); // => [2, { a: 2 }]
 */
export function postwalkReplace(smap: object, data: unknown): unknown {
  return postwalk(substitution("postwalkReplace", smap), data);
}

/**
 * Replaces each element of one collection that `equals` a key of `smap`.
 *
 * @example
 * replace({ a: "z" }, ["a", "b"]); // => ["z", "b"]
 */
export function replace<Table extends object, Collection>(
  smap: Table,
  collection: Collection,
): Replaced<Collection, Table>;
export function replace(smap: object, collection: unknown): unknown {
  const substitute = substitution("replace", smap);
  return surfacing(() => mapElements(collection, substitute, "replace"));
}
